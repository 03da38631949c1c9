"""What a street file and a server have in common: OSRM's questions, and the form of its answers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Annotated, Any, NamedTuple, Self, TypeVar

import msgspec

from ..errors import InputError
from ..travel.roads import Profile
from ..web import Stopped

OnProgress = Callable[[str, float | None], None] | None
ShouldStop = Callable[[], bool] | None
Point = tuple[float, float]  # longitude, latitude
_Amount = Annotated[float, msgspec.Meta(ge=0, le=1e12)]
_Answer = TypeVar("_Answer")


class Watch(NamedTuple):
    """The caller's side of long work."""

    on_progress: OnProgress = None
    should_stop: ShouldStop = None

    def check(self) -> None:
        if self.should_stop and self.should_stop():
            raise Stopped

    def tell(self, text: str, fraction: float | None = None) -> None:
        self.check()
        if self.on_progress:
            self.on_progress(text, fraction)


class TooBig(InputError):
    """The question must be asked in smaller parts."""


class NoRoute(InputError):
    """One of the legs that were asked for has no way."""


class Waypoint(msgspec.Struct):
    distance: _Amount  # metres from the point to the road that stands in for it


class TableAnswer(msgspec.Struct):
    # Seconds. OSRM's rounding can leave a few tenths below 0 between points on one stretch of road.
    durations: list[list[Annotated[float, msgspec.Meta(ge=-5, le=1e12)] | None]]
    sources: list[Waypoint]
    destinations: list[Waypoint]


class Step(msgspec.Struct):
    geometry: str


class Leg(msgspec.Struct):
    steps: list[Step]
    distance: _Amount
    duration: float


class _Route(msgspec.Struct):
    legs: list[Leg]


class RouteAnswer(msgspec.Struct):
    routes: list[_Route]
    waypoints: list[Waypoint]


class Router(ABC):
    """For one thread at a time."""

    source: str  # as `Roads` keeps it
    network: str
    profile: Profile
    title: str  # the source, for messages
    block: int  # the most origins, and the most destinations, in one question

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @abstractmethod
    def close(self) -> None: ...

    @abstractmethod
    def _ask(self, service: str, points: Sequence[Point], options: dict[str, Any], watch: Watch) -> Any:
        """OSRM's answer as plain values. A refusal is an answer too."""

    def table(self, origins: list[Point], destinations: list[Point], watch: Watch) -> TableAnswer:
        points = list(dict.fromkeys(origins + destinations))
        index = {point: number for number, point in enumerate(points)}
        options = {"sources": [index[p] for p in origins], "destinations": [index[p] for p in destinations]}
        asked = points if len(points) > 1 else points * 2  # OSRM refuses a single point
        answer = self._read(self._ask("table", asked, options, watch), TableAnswer)
        heights = {len(answer.durations), len(answer.sources)}
        widths = {len(answer.destinations), *map(len, answer.durations)}
        if heights != {len(origins)} or widths != {len(destinations)}:
            raise self.garbled("its table has the wrong size")
        return answer

    def route(self, points: list[Point], watch: Watch) -> RouteAnswer:
        """Guards may turn round at each point, as they may in a table."""
        options = {"steps": True, "geometries": "polyline6", "overview": "false", "continue_straight": False}
        answer = self._read(self._ask("route", points, options, watch), RouteAnswer)
        if not answer.routes or not len(answer.routes[0].legs) + 1 == len(answer.waypoints) == len(points):
            raise self.garbled("its route has the wrong number of legs")
        return answer

    def garbled(self, cause: str) -> InputError:
        return InputError(f"The answer from {self.title} is not one of OSRM's ({cause}). Check the address.")

    def _read(self, answer: Any, form: type[_Answer]) -> _Answer:
        code = answer.get("code") if isinstance(answer, dict) else None
        if code is None:
            raise self.garbled("it has no code")
        if code == "TooBig":
            raise TooBig(f"Even the smallest question is too big for {self.title}. Raise its limits.")
        if code == "NoRoute":
            raise NoRoute(f"No way between the sites is known to {self.title}. Check its area.")
        if code == "NoSegment":
            raise InputError(f"There is no road near the sites in {self.title}. Use roads of their area.")
        if code != "Ok":
            said = f"{code}: {answer.get('message', 'no reason given')}"[:200]
            raise InputError(f"The question was refused by {self.title} ({said}). Check the road source.")
        try:
            return msgspec.convert(answer, form)
        except msgspec.ValidationError as error:
            raise self.garbled(str(error)) from None
