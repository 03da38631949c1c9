"""The few legs on which the multipliers are improved. Only pricing goes through all the others."""

import numpy as np

from ...engine.jit import Floats, Ints, kernel
from ...proofs.relaxed import Flags
from .graph import Indices32
from .lanes import Singles
from .network import Network

_ALWAYS, _AT_FIRST = 3, 8  # the nearest legs into each place and out of it
_WAYS_HOME = 24
_WAITING = 0.2  # what a minute of unavoidable waiting adds to a leg's length, for that purpose
_JOINING = 2  # the most legs into a place, and out of it, that join at a time
_PROMISING = -10.0
_WORTH_KEEPING = 1e-2, 2e-3  # a leg's flow, at first and when cool
_FADING = 0.5  # what is left of that after a round
_RESTING_ROUNDS = 2  # before a leg that has left can join again by its promise
_STAYING = 2  # a leg that has joined so often stays, or the multipliers would keep leaning on its absence


class WorkingLegs:
    def __init__(self, network: Network) -> None:
        self._network, none = network, len(network.kept)
        tails, heads = network.tails, network.heads
        starting, ending = (network.visits == none)[tails], (network.visits == none)[heads]
        waits = np.maximum(network.opens[heads] - network.closes[tails] - network.hops, 0.0)
        nearness = -(network.travel + _WAITING * waits).astype(np.float32)
        between = np.where(starting | ending, -np.inf, nearness)
        homeward = np.where(ending, -network.travel.astype(np.float32), -np.inf)
        self._always = np.flatnonzero(starting | self._best(between, _ALWAYS) | self._best(homeward, 1))
        self.legs = np.union1d(self._always, np.flatnonzero(self._best(between, _AT_FIRST)))
        # Few missing legs cost the bound as much as a missing way home does, and all of those share a hub.
        self._homeward = np.flatnonzero(self._best(homeward, _WAYS_HOME))
        self._flows = np.zeros(len(self.legs))
        self._joins = np.zeros(len(tails), np.uint8)
        self._recent: list[Ints] = []

    def renew(self, flows: Floats, promise: Singles, wanted: Ints, cool: bool) -> None:
        """Keep the legs with flow, and take in the `wanted` and the most promising.

        Once the ascent is `cool`, it is near the end, and more legs stay.
        """
        self._recent = [*self._recent[-_RESTING_ROUNDS:], self.legs]
        promise[np.concatenate(self._recent)] = -np.inf
        promise[promise < _PROMISING] = -np.inf
        joining = np.setdiff1d(np.append(np.flatnonzero(self._best(promise, _JOINING)), wanted), self.legs)
        self._joins[joining] += cool
        flows = np.maximum(_FADING * self._flows, flows)
        stay = (flows > _WORTH_KEEPING[cool]) | (self._joins[self.legs] >= _STAYING)
        legs = np.unique(
            np.concatenate([self._always, self.legs[stay], joining, self._homeward[: None if cool else 0]])
        )
        self._flows = np.zeros(len(legs))
        self._flows[np.searchsorted(legs, self.legs[stay])] = flows[stay]
        self.legs = legs

    def _best(self, scores: Singles, count: int) -> Flags:
        """Whether each leg has one of the so many highest finite scores at its tail or at its head."""
        chosen, network = np.zeros(len(scores), np.bool_), self._network
        for ends in (network.tails, network.heads):
            best = np.full((len(network.visits), count), -1, np.int64)
            _rank(ends, scores, np.full(best.shape, -np.inf, np.float32), best)
            chosen[best[best >= 0]] = True
        return chosen


@kernel
def _rank(ends: Indices32, scores: Singles, highest: Singles, best: Ints) -> None:
    for leg in range(len(ends)):
        place, rank = ends[leg], best.shape[1] - 1
        if scores[leg] > highest[place, rank]:
            while rank > 0 and scores[leg] > highest[place, rank - 1]:
                highest[place, rank], best[place, rank] = highest[place, rank - 1], best[place, rank - 1]
                rank -= 1
            highest[place, rank], best[place, rank] = scores[leg], leg
