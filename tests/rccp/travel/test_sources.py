import math

import numpy as np
import pytest

from rccp import InputError
from rccp.travel import GreatCircle, Matrix, Places, Plane, Table


def between(travel, one, other):
    return travel.minutes(Places(("a", "b"), np.array([one, other], float)), np.array([0]), np.array([1]))[0]


def test_the_plane_divides_by_the_speed_and_rounds_on_request():
    assert between(Plane(2), (0, 0), (3, 4)) == 2.5
    assert between(Plane(rounding="nearest"), (0, 0), (1, 1)) == 1
    assert between(Plane(rounding="up"), (0, 0), (1, 1)) == 2


def test_a_degree_of_latitude_takes_111_km_at_30_km_h():
    assert between(GreatCircle(), (139, 35), (139, 36)) == pytest.approx(2 * 111.195, abs=0.01)
    assert between(GreatCircle(), (179.5, 0), (-179.5, 0)) == pytest.approx(2 * 111.195, abs=0.01)


def test_a_matrix_goes_by_id_and_direction():
    assert between(Matrix(("b", "a"), Table([[0, 1], [2, 0]])), (0, 0), (0, 0)) == 2
    assert between(Matrix(("b", "c"), Table([[0, 1], [2, 0]])), (0, 0), (0, 0)) == math.inf


@pytest.mark.parametrize("cell", [-1, math.nan])
def test_a_table_names_the_cell_that_is_no_time(cell):
    with pytest.raises(InputError, match="Row 2, column 1"):
        Table([[0, 1], [cell, 0]])
