"""Random numbers for kernels. The state is an explicit array, so that a seed fixes a whole solve."""

import numpy as np
from numpy.typing import NDArray

from .jit import inline

Chance = NDArray[np.uint64]


def new_chance(seed: int) -> Chance:
    return np.random.SeedSequence(seed).generate_state(1, np.uint64).astype(np.uint64)


@inline
def uniform(chance: Chance) -> float:
    """A number in [0, 1), by SplitMix64."""
    chance[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = chance[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11)) * 2.0**-53


@inline
def below(chance: Chance, limit: int) -> int:
    """A whole number in [0, limit)."""
    return int(uniform(chance) * limit)
