"""How far a population strays from steady growth before its structure settles."""

import numpy as np
from scipy.sparse import csr_array

from ..checks import Array

MOST_STEPS = 200_000


def extreme_sizes(standard: Array, start: Array | None, period: int) -> tuple[float, float]:
    """The least and greatest total at any time from 1 on, under a matrix with growth rate 1.

    The start has total 1; without one, the extremes over all starts are those of the starts
    in a single class. The answer is NaN if the structure has not settled in MOST_STEPS.
    """
    backward = csr_array(standard.T)
    sizes = earlier = np.ones(len(standard))  # from each class, the total at the present time
    least, greatest = np.inf, 0.0
    for time in range(1, MOST_STEPS):
        sizes = backward @ sizes
        seen = sizes if start is None else sizes @ start
        least, greatest = min(least, seen.min()), max(greatest, seen.max())
        if time % period == 0:
            # The second term allows for the rounding of the growth rate.
            if abs(sizes - earlier).max() <= (1e-13 + 1e-13 * period) * sizes.max():
                return float(least), float(greatest)
            earlier = sizes
    return np.nan, np.nan
