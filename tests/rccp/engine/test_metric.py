import numba
import numpy as np
import pytest

from rccp import Instance, Site
from rccp.engine.metric import TABLE, new_metric, travel_time
from rccp.travel import GreatCircle, Plane


@numba.njit
def times_from_first(metric, nodes):
    return [travel_time(metric, 0, node) for node in range(nodes)]


@pytest.mark.parametrize(
    "travel",
    [Plane(2), Plane(1, "nearest"), Plane(10**0.5, "up"), GreatCircle(45), GreatCircle(60, "tsplib")],
    ids=repr,
)
def test_the_kernels_formulas_agree_with_the_models(travel):
    xy = np.random.default_rng(0).integers(-20, 20, (1600, 2)).tolist()
    sites = tuple(Site(str(index), x, y) for index, (x, y) in enumerate(xy))
    instance = Instance(
        sites, travel=travel, coordinates="plane" if isinstance(travel, Plane) else "geographic"
    )
    nodes = np.arange(len(sites))
    metric = new_metric(instance.night, nodes, instance.minutes, returning=True)
    assert metric.formula != TABLE
    assert times_from_first(metric, len(sites)) == pytest.approx(instance.minutes(nodes * 0, nodes), abs=1e-9)
