from typing import NamedTuple

import numba
import numpy as np
import pytest

from rccp.engine.jit import inner
from rccp.engine.packing import packed


class Numbers(NamedTuple):
    count: int
    share: float
    flag: bool


class Bundle(NamedTuple):
    numbers: Numbers
    table: np.ndarray
    records: np.ndarray


def bundle(table):
    return Bundle(Numbers(-2, 0.5, True), table, np.zeros(2, [("first", "i4"), ("second", "f8")]))


@inner
def _read_and_write(value):
    value.records[1].second = value.table[1, 2] * value.numbers.share
    return value.numbers.count if value.numbers.flag else 0, len(value.table), value.table[1, 1:][0]


def test_a_kernel_and_its_helper_see_a_packed_tuple_as_it_is():
    value = packed(bundle(np.arange(6.0).reshape(2, 3)))
    assert numba.njit(lambda value: _read_and_write(value))(value) == (-2, 2, 4.0)
    assert value.records["second"].tolist() == [0.0, 2.5]


def test_an_array_with_other_strides_is_refused():
    with pytest.raises(ValueError, match="contiguous"):
        packed(bundle(np.zeros((2, 3)).T))
