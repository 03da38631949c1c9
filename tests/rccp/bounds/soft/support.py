"""What the tests of the soft bound share."""

import math

import numpy as np

from rccp.bounds.soft.memory import no_memories
from rccp.bounds.soft.network import build_network
from tests.rccp.bounds.forest.support import finished


def network_of(problem, duration=math.inf):
    return finished(build_network(problem, duration))


def random_memories(visits, random, most=3):
    memories = no_memories(visits)
    for visit in range(visits):
        others = random.permutation(np.delete(np.arange(visits), visit))[: random.integers(most + 1)]
        memories.sizes[visit], memories.members[visit, : len(others)] = len(others), others
        memories.bits[others, visit] = np.arange(len(others))
    return memories
