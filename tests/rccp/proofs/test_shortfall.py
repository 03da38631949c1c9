import pytest

from rccp import Visit
from rccp.model import Pin
from rccp.proofs.shortfall import shortfall
from tests.support import plan_of, tiny

PLAN = plan_of("A 1 2", "B 3").replace(unserved=(Visit("4"),))


@pytest.mark.parametrize(
    ("held", "cause"),
    [
        ({}, "There is still room for"),
        ({"pins": (Pin(Visit("4"), 2),)}, "There is still room for"),
        ({"pins": (Pin(Visit("4"), 1),)}, "Only a pin or a locked route"),
        ({"locked": PLAN.routes[1:]}, "Only a pin or a locked route"),
    ],
)
def test_room_that_a_pin_or_a_lock_bars_is_not_left_to_the_search(held, cause):
    instance = tiny(min_stops=1, max_stops=2).replace(**held)
    assert shortfall(instance, PLAN)[1].startswith(cause)
