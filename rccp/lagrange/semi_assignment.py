"""Problems LY1(u) and LY2(u): each customer takes its cheapest guard, and each guard its cheapest depot."""

from typing import NamedTuple

from ..engine.jit import Floats, Ints


class Assignment(NamedTuple):
    chosen: Ints
    value: float


def assign_customers(multipliers: Floats, customers: int) -> Assignment:
    """Equations (18) to (20). `chosen` holds each customer's guard."""
    costs = multipliers[:customers]
    return Assignment(costs.argmin(axis=1), 2 * float(costs.min(axis=1).sum()))


def assign_depots(multipliers: Floats, customers: int) -> Assignment:
    """Equations (21) to (23). `chosen` holds each guard's depot node."""
    costs = multipliers[customers:]
    return Assignment(customers + costs.argmin(axis=0), 2 * float(costs.min(axis=0).sum()))
