import math

import numpy as np
import pytest

import rccp
from rccp import InputError
from tests.support import DATA, needs_data


def with_nodes(metric, points):
    nodes = "".join(f"{node} {x} {y}\n" for node, (x, y) in enumerate(points, 1))
    head = f"NAME : demo\nTYPE : TSP\nDIMENSION : {len(points)}\nEDGE_WEIGHT_TYPE : {metric}\n"
    return f"{head}NODE_COORD_SECTION\n{nodes}EOF\n"


def with_weights(layout, weights, size, kind="TSP"):
    head = f"TYPE: {kind}\nDIMENSION: {size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
    return f"{head}EDGE_WEIGHT_SECTION\n{weights}\n"


def all_minutes(instance):
    every = np.arange(len(instance.sites))
    return instance.minutes(every[:, None], every[None, :])


def pseudo_euclidean(a, b):
    exact = math.sqrt(((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) / 10)
    nearest = int(exact + 0.5)
    return nearest + (nearest < exact)


def geographical(a, b):
    lat_a, lon_a, lat_b, lon_b = (3.141592 * (int(v) + 5 * (v - int(v)) / 3) / 180 for v in (*a, *b))
    q1, q2, q3 = math.cos(lon_a - lon_b), math.cos(lat_a - lat_b), math.cos(lat_a + lat_b)
    return int(6378.388 * math.acos(((1 + q1) * q2 - (1 - q1) * q3) / 2) + 1)


DEFINITIONS = {
    "EUC_2D": lambda a, b: int(math.dist(a, b) + 0.5),
    "CEIL_2D": lambda a, b: math.ceil(math.dist(a, b)),
    "ATT": pseudo_euclidean,
    "GEO": geographical,
}


@pytest.mark.parametrize("metric", DEFINITIONS)
def test_distances_follow_tsplibs_definitions(read, metric):
    random = np.random.default_rng(1).uniform(-80, 80, (60, 2)).round(2).tolist()
    points = [(0, 0), (3, 1), (30, 10), (3, 4), (2.5, 0), *random]  # whole and half distances first
    expected = [[0 if a is b else DEFINITIONS[metric](a, b) for b in points] for a in points]
    assert all_minutes(read(with_nodes(metric, points), "a.tsp")).tolist() == expected


def test_geo_coordinates_become_true_degrees(read):
    site = read(with_nodes("GEO", [(38.30, -20.45)]), "a.tsp").sites[0]
    assert (site.y, site.x) == pytest.approx((38.5, -20.75))


def test_rounding_can_be_dropped(read):
    instance = read(with_nodes("EUC_2D", [(0, 0), (1, 1)]), "a.tsp", rounding=False)
    assert all_minutes(instance)[0, 1] == math.sqrt(2)


@pytest.mark.parametrize(("depots", "expected"), [((), ["1"]), (("2", "3"), ["2", "3"])])
def test_node_1_is_the_depot_unless_others_are_named(read, depots, expected):
    instance = read(with_nodes("EUC_2D", [(0, 0)] * 4), "no_extension", depots=depots)
    assert [depot.id for depot in instance.depots] == expected


@pytest.mark.parametrize(
    ("layout", "weights"),
    [
        ("FULL_MATRIX", "0 1 2 3 1 0 4 5\n2 4 0 6 3 5 6 0"),
        ("UPPER_ROW", "1 2 3 4 5 6"),
        ("LOWER_ROW", "1 2 4 3 5 6"),
        ("UPPER_COL", "1 2 4 3 5 6"),
        ("LOWER_COL", "1 2 3 4 5 6"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
        ("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
    ],
)
def test_every_matrix_layout(read, layout, weights):
    instance = read(with_weights(layout, weights, 4), "a.tsp")
    assert all_minutes(instance).tolist() == [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]
    assert instance.coordinates == "layout"


def test_an_asymmetric_matrix_with_display_data(read):
    text = with_weights("FULL_MATRIX", "9999 1\n7 -1", 2, "ATSP") + "DISPLAY_DATA_SECTION\n2 5 6\n1 3 4\n"
    instance = read(text, "a.atsp")
    assert all_minutes(instance).tolist() == [[0, 1], [7, 0]]
    assert (instance.coordinates, instance.places.xy.tolist()) == ("plane", [[3, 4], [5, 6]])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2 3 4\n", "", "line 5: DIMENSION 2 calls for 2 nodes"),
        ("2 3 4", "2 3 x", 'line 7: "x" is not a number'),
        ("2 3 4", "1 3 4", "Two sites have the id 1"),
        ("EUC_2D", "MAN_2D", 'line 4: EDGE_WEIGHT_TYPE "MAN_2D" cannot be read'),
        (": TSP", ": CVRP", 'line 2: TYPE "CVRP"'),
        ("DIMENSION : 2", "", "DIMENSION is missing"),
        ("EOF", "FIXED_EDGES_SECTION\n1 2\n-1", "no rule for a FIXED_EDGES_SECTION"),
    ],
)
def test_a_bad_file_is_refused_with_the_line(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(with_nodes("EUC_2D", [(0, 0), (3, 4)]).replace(old, new), "a.tsp")


def test_a_cut_off_matrix_is_refused(read):
    with pytest.raises(InputError, match="calls for 6 weights"):
        read(with_weights("UPPER_ROW", "1 2 3", 4), "a.tsp")


@needs_data
def test_the_tour_in_node_order_has_tsplibs_reference_length():
    instance = rccp.read(DATA / "tsplib" / "pcb442.tsp").instance
    nodes = np.arange(442)
    assert instance.minutes(nodes, np.roll(nodes, 1)).sum() == 221440
