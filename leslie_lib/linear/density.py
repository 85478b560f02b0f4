"""From a constant matrix to a model with crowding."""

import math
from collections.abc import Sequence

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from ..checks import square_matrix, unknown
from ..models.catalogue import response_formula
from ..models.coupling import RATES
from ..models.formula import parse
from ..models.map import Map
from .analysis import checked_fertility, nonnegative


def add_density(
    matrix: ArrayLike,
    *,
    law: str = "ricker",
    on: str = "fecundity",
    weights: Sequence[float] | None = None,
    fertility: ArrayLike | None = None,
    unit: float = 1.0,
    boost: float = 1.0,
    **shape: float,
) -> Map:
    """The model in which crowding lowers the rates of a projection matrix.

    The matrix holds the rates without crowding. Its classes become ``x1``, ``x2``, ….

    Parameters
    ----------
    law, weights, shape
        The density response, as for :func:`.density_fecundity`.
    on
        What it multiplies: ``"fecundity"``, ``"survival"`` or ``"both"``.
    fertility
        The part of the matrix that is births, as for :func:`.demography`.
    unit, boost
        The model's two parameters: the population that counts as a density of 1, and a factor
        on all fecundities, which multiplies R₀ and is the natural one to sweep.

    Examples
    --------
    >>> add_density([[0, 4], [0.5, 0.25]], law="beverton-holt", unit=1000).step([500, 500])
    array([1000.,  375.])
    """
    rates = nonnegative(square_matrix(matrix, "the matrix"), "the matrix")
    births = checked_fertility(matrix, rates, fertility)
    if on not in RATES:
        raise unknown("rate", on, RATES)
    values = {"boost": boost, "unit": unit}
    text = response_formula(law, shape, weights, len(rates), values, "({})/unit")
    classes = sp.symbols(f"x1:{len(rates) + 1}")
    names = {name: sp.Symbol(name) for name in [*map(str, classes), *values]}
    response = parse(text, names | {"x": sp.Add(*classes)}, "the response")
    on_births = names["boost"] * (1 if on == "survival" else response)
    on_survival = 1 if on == "fecundity" else response

    def flow(row: np.ndarray) -> sp.Expr:
        return sp.Add(*(sp.Float(row[k]) * classes[k] for k in np.flatnonzero(row)))

    equations = {
        state.name: on_births * flow(born) + on_survival * flow(total - born)
        for state, born, total in zip(classes, births, rates, strict=True)
    }
    bounds = {
        name: (1e-300 if name == "unit" else 0, math.inf) for name in values if name != "gamma"
    }
    return Map(equations, values, nonnegative=True, bounds=bounds)
