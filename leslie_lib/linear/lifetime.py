"""What one individual does over its life: how long it lives, how often and when it breeds."""

import numpy as np

from ..checks import Array
from .perron import groups, perron_pair, reached, spectral_radius

# Columns that should sum to 1 do so only within rounding.
_IMMORTAL = 1 - 1e-13


def life_expectancy(survival: Array) -> Array:
    """The expected number of censuses still to come in each class, the present one included."""
    immortal = [g for g in groups(survival) if perron_pair(survival[np.ix_(g, g)])[0] >= _IMMORTAL]
    mortal = np.ones(len(survival), bool)
    if immortal:
        mortal = ~reached(survival.T, np.concatenate(immortal))
    expectancy = np.full(len(survival), np.inf)
    remaining = np.eye(mortal.sum()) - survival[np.ix_(mortal, mortal)]
    expectancy[mortal] = np.linalg.solve(remaining.T, np.ones(mortal.sum()))
    return expectancy


def generations(survival: Array, fertility: Array) -> tuple[float, float]:
    """R₀, and the mean age at which a cohort bears its young."""
    best = (0.0, np.nan)
    for group in groups(survival + fertility):
        own = np.ix_(group, group)
        if fertility[own].any():
            best = max(best, _of_one_group(survival[own], fertility[own]), key=lambda pair: pair[0])
    return best


def _of_one_group(survival: Array, fertility: Array) -> tuple[float, float]:
    if spectral_radius(survival) >= _IMMORTAL:
        return np.inf, np.inf
    newborn = fertility.any(axis=1)
    remaining = np.eye(len(survival)) - survival
    visits = np.linalg.solve(remaining, np.eye(len(survival))[:, newborn])
    offspring = (fertility[newborn] @ visits).clip(min=0)
    ages = fertility[newborn] @ np.linalg.solve(remaining, visits)
    (rate, right), (_, left) = perron_pair(offspring), perron_pair(offspring.T)
    return rate, float(left @ ages @ right / (rate * left @ right))
