"""The multipliers, and what an edge weighs under them.

Prices are an array (layers, nodes). Layer `PENALTY` is paid at each end of an edge: at a visit it prices
"two edges meet here", at a depot its staffing. Layer `POTENTIAL` exists only where times differ by direction.
It is paid on leaving a node and refunded on arriving, and prices "as many leave as arrive".
"""

import numpy as np

from ...engine.jit import Floats, inline
from ...engine.metric import PLANE_NEAREST, PLANE_UP, SPHERE, TABLE, Metric, travel_time
from ...travel.plane import ROUNDING_SLACK

PENALTY, POTENTIAL = range(2)


@inline
def edge_weight(metric: Metric, prices: Floats, i: int, j: int) -> float:
    """The priced time between two visits, in the cheaper direction."""
    time = travel_time(metric, i, j)
    if len(prices) > POTENTIAL:
        drop = prices[POTENTIAL, i] - prices[POTENTIAL, j]
        time = min(time + drop, metric.table[j, i] - drop)
    return time + prices[PENALTY, np.uint64(i)] + prices[PENALTY, np.uint64(j)]


def straight_line(metric: Metric) -> tuple[float, float]:
    """(pace, slack): points a straight distance d apart are at least pace × d − slack minutes apart."""
    if metric.formula == TABLE:
        return 0.0, 0.0
    pace = (metric.radius if metric.formula >= SPHERE else 1.0) / metric.speed
    return pace, {PLANE_NEAREST: 0.5, PLANE_UP: ROUNDING_SLACK}.get(metric.formula, 0.0)
