"""Large sets of things of which every two clash."""

import numpy as np
from numpy.typing import NDArray


def large_clique(clashes: NDArray[np.bool_], tries: int = 8) -> list[int]:
    """The largest that greed finds from a few starts. `clashes` is symmetric; its diagonal is ignored."""
    clashes = clashes & ~np.eye(len(clashes), dtype=np.bool_)
    degrees = clashes.sum(axis=1)
    best: list[int] = []
    for first in np.argsort(-degrees, kind="stable")[:tries].tolist():
        if degrees[first] < len(best):
            break
        clique, left = [first], np.flatnonzero(clashes[first])
        among = clashes[np.ix_(left, left)].sum(axis=1)  # each one's clashes with the others that are left
        while len(left):
            clique.append(int(left[among.argmax()]))
            kept = clashes[clique[-1], left]
            among = among[kept] - clashes[np.ix_(left[kept], left[~kept])].sum(axis=1)
            left = left[kept]
        best = max(best, clique, key=len)
    return sorted(best)
