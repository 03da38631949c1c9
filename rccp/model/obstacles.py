"""Reasons why an instance has no plan at all. Each one is a proof, and each message gives the remedy."""

from collections.abc import Iterator

from ..travel import Matrix
from .counting import contradictory_counts
from .instance import Instance
from .reach import cut_off
from .violation import Violation, listed


def obstacles(instance: Instance) -> tuple[Violation, ...]:
    """Quick enough to run after every edit. None found does not mean that a plan exists."""
    missing = tuple(_missing_sites(instance))
    return missing or tuple(found for test in _TESTS for found in test(instance))


def _missing_sites(instance: Instance) -> Iterator[Violation]:
    if not instance.depots:
        yield Violation("no_depot", "There is no depot. Add one, or make one of the sites a depot.")
    if not instance.customers:
        yield Violation("no_customers", "There are no customers. Add the places that need a visit.")


def _missing_times(instance: Instance) -> Iterator[Violation]:
    if isinstance(instance.travel, Matrix):
        missing = [site for site in instance.sites if site.id not in instance.travel.row_of]
        if missing:
            yield Violation(
                "no_travel_times",
                f"The matrix has no travel times for {listed(missing)}. "
                "Load a matrix that has them, or delete these sites.",
            )
        else:
            yield from cut_off(instance)


_TESTS = (contradictory_counts, _missing_times)
