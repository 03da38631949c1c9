import numpy as np
import pytest

from rccp.formats.layout import laid_out
from tests.support import scattered


@pytest.mark.parametrize("size", [60, 600])
def test_a_table_of_short_ways_alone_gives_a_map_that_resembles_the_true_one(size):
    instance, every = scattered(size - 1), np.arange(size)
    true = instance.minutes(every[:, None], every)
    drawn = laid_out(instance.with_times(np.where(true < 40, true, np.inf))).places.xy
    apart = np.linalg.norm(drawn[:, None] - drawn, axis=-1)
    assert np.corrcoef(apart.ravel(), true.ravel())[0, 1] > 0.95


def test_times_too_small_to_square_put_all_sites_on_one_point():
    assert not laid_out(scattered(1).with_times([[0, 1e-320], [1e-320, 0]])).places.xy.any()
