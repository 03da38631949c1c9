"""Helsgaun's alpha-nearness: how much heavier the spanning tree gets if it must hold a given edge.

Alpha is the edge's weight less that of the heaviest edge on the tree's path between its ends. With the visits
lined up by cluster, the latter is the heaviest seam between the two. That also bounds alpha for a whole box,
so the search is exact over all edges, between distant clusters too.
"""

from typing import NamedTuple

import numpy as np

from ...engine.jit import Flags, Floats, Ints, halted, inline, inner, kernel
from ...engine.metric import Metric
from .boxes import STACK, Boxes, per_box, push_halves, time_to_box
from .clusters import single_linkage
from .prices import PENALTY, edge_weight
from .spanning import Tree
from .twins import Twins

# Among edges of equal alpha the lighter one wins: the path's edge is counted at this share of its weight.
_NEARLY_ALL = 1 - 1e-6


class _Line(NamedTuple):
    place: Ints  # (visits,)
    listed: Flags  # (visits,)
    heaviest: Floats  # [level, p]: the heaviest of the 2^level seams from place p on
    level: Ints  # [count]: floor(log2(count))
    box_first: Ints  # the places that each box's visits span
    box_last: Ints
    box_penalty: Floats  # the least in each box
    stack: Ints
    floors: Floats


def alpha_nearest(
    metric: Metric, boxes: Boxes, prices: Floats, tree: Tree, twins: Twins, count: int, halt: Flags
) -> Ints:
    """(visits, count or fewer): the other visits of least alpha, best first. Meaningless if halted.

    Of the visits at one point only the first is listed, lest they crowd out all others.
    """
    visits, clusters = len(boxes.order), single_linkage(tree)
    nearest = np.zeros((visits, min(count, visits - 1)), dtype=np.int64)
    if visits == 1:
        return nearest
    heaviest = np.zeros((visits.bit_length(), visits))
    heaviest[0, :-1] = tree.weights[clusters.seam] * _NEARLY_ALL
    for level in range(len(heaviest) - 1):
        half = 1 << level
        heaviest[level + 1, :-half] = np.maximum(heaviest[level, :-half], heaviest[level, half:])
    place = clusters.start[:visits]
    listed = twins.first if twins.first.sum() > count else np.ones(visits, dtype=bool)
    line = _Line(
        place,
        listed.astype(np.uint8),
        heaviest,
        np.frexp(np.arange(visits))[1].astype(np.int64) - 1,
        per_box(boxes, np.minimum, place),
        per_box(boxes, np.maximum, place),
        per_box(boxes, np.minimum, np.where(listed, prices[PENALTY, :visits], np.inf)),
        np.empty(STACK, dtype=np.int64),
        np.empty(STACK),
    )
    _search(metric, boxes, prices, line, nearest, np.full(nearest.shape, np.inf), halt)
    return nearest


@kernel
def _search(
    metric: Metric, boxes: Boxes, prices: Floats, line: _Line, nearest: Ints, alphas: Floats, halt: Flags
) -> None:
    leaves, worst = len(boxes.starts) - 1, nearest.shape[1] - 1
    for i in boxes.order:
        if halted(halt):
            return
        line.stack[0], line.floors[0], depth = 1, -np.inf, 1
        while depth:
            depth -= 1
            box = line.stack[depth]
            if line.floors[depth] >= alphas[i, worst]:
                continue
            if box < leaves:
                left = _box_floor(metric, boxes, line, i, 2 * box) + prices[PENALTY, i]
                right = _box_floor(metric, boxes, line, i, 2 * box + 1) + prices[PENALTY, i]
                depth = push_halves(line.stack, line.floors, depth, box, left, right)
                continue
            for index in range(boxes.starts[box - leaves], boxes.starts[box - leaves + 1]):
                j = boxes.order[index]
                if j != i and line.listed[j]:
                    first, last = min(line.place[i], line.place[j]), max(line.place[i], line.place[j])
                    alpha = edge_weight(metric, prices, i, j) - _heaviest_seam(line, first, last)
                    if alpha < alphas[i, worst]:
                        rank(nearest, alphas, i, j, alpha)


@inner
def _box_floor(metric: Metric, boxes: Boxes, line: _Line, i: int, box: int) -> float:
    """At most the alpha of an edge from visit i into a box, without i's own penalty."""
    first, last = min(line.place[i], line.box_first[box]), max(line.place[i], line.box_last[box])
    return time_to_box(metric, boxes, i, box) + line.box_penalty[box] - _heaviest_seam(line, first, last)


@inline
def _heaviest_seam(line: _Line, first: int, last: int) -> float:
    level = line.level[last - first]
    return max(line.heaviest[level, first], line.heaviest[level, last - (1 << level)])


@inner
def rank(members: Ints, scores: Floats, row: int, member: int, score: float) -> None:
    """Insert a member into a row that is sorted by score, and drop the row's last."""
    column = members.shape[1] - 1
    while column > 0 and scores[row, column - 1] > score:
        members[row, column], scores[row, column] = members[row, column - 1], scores[row, column - 1]
        column -= 1
    members[row, column], scores[row, column] = member, score
