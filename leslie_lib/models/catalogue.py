"""The maps of the four papers, and the flour beetle."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..checks import finite_array, unknown, whole_number
from .builder import leslie
from .coupling import couple
from .map import MAX_STATES, Bounds, Map

Rates = float | Sequence[float]

# Each law's response to the density z, and its own parameter with a default.
_LAWS: dict[str, tuple[str, dict[str, float]]] = {
    "ricker": ("exp(-({z}))", {}),
    "beverton-holt": ("1/(1 + {z})", {}),
    "deriso-schnute": ("deriso({z}, gamma)", {"gamma": -0.1}),
    "shepherd": ("1/(1 + ({z})**nu)", {"nu": 3.0}),
}


def density_fecundity(
    n: int = 2,
    *,
    F: Rates = 10.0,
    P: Rates = 0.8,
    law: str = "ricker",
    weights: Sequence[float] | None = None,
    **shape: float,
) -> Map:
    """Crowding lowers fecundity: class i bears F g(z) young, and a share P survives.

    This is WK24 (3) and (30), WK17 (15) and (26), and W01 (22) and (23). With
    ``weights=[0, 1]`` it is W01 (9) and (14).

    Parameters
    ----------
    n
        The number of age classes.
    F, P
        One number makes one parameter. A list makes ``F1``, ``F2``, … or ``P1``, ``P2``, ….
    law
        The response g: ``"ricker"``, ``"beverton-holt"``, ``"deriso-schnute"`` (with
        ``gamma``, which may be 0) or ``"shepherd"`` (with the exponent ``nu``).
    weights
        The parameters ``alpha1``, ``alpha2``, … of the density z = α₁x₁ + α₂x₂ + ….
        Without them z is the total.

    Examples
    --------
    >>> density_fecundity(2, F=[1, 4], P=0.5, law="beverton-holt")
    Map with F1 = 1, F2 = 4, P = 0.5
      x1' = (F1*x1 + F2*x2)/(x1 + x2 + 1)
      x2' = P*x1
    """
    n = whole_number(n, "the number of classes n", 1, MAX_STATES)
    values: dict[str, float] = {}
    fecundity, survival = _rates("F", F, n, values), _rates("P", P, n - 1, values)
    response = response_formula(law, shape, weights, n, values)
    return leslie([f"{f}*{response}" for f in fecundity], survival, values, bounds=_bounds(values))


def density_survival(
    n: int = 2,
    *,
    F: Rates = 10.0,
    P: Rates = 0.8,
    law: str = "ricker",
    weights: Sequence[float] | None = None,
    maturity: int | None = None,
    **shape: float,
) -> Map:
    """Crowding lowers survival to P g(z), and only the last class breeds.

    This is W97 (6)–(8), WK17 (19) and (25), and W01 (36), (38) and (50). The arguments are
    those of :func:`.density_fecundity`; with `maturity`, every class from that one on breeds.

    >>> density_survival(2, F=15, P=0.5, weights=[1, 0])
    Map with F = 15, P = 0.5, alpha1 = 1, alpha2 = 0
      x1' = F*x2
      x2' = P*x1*exp(-alpha1*x1 - alpha2*x2)
    """
    n = whole_number(n, "the number of classes n", 2, MAX_STATES)
    juveniles = whole_number(n if maturity is None else maturity, "maturity", 1, n) - 1
    values: dict[str, float] = {}
    fecundity = ["0"] * juveniles + _rates("F", F, n - juveniles, values, first=juveniles + 1)
    survival = _rates("P", P, n - 1, values)
    response = response_formula(law, shape, weights, n, values)
    return leslie(fecundity, [f"{p}*{response}" for p in survival], values, bounds=_bounds(values))


def density_both(
    n: int = 2, *, F: float = 10.0, P: Rates = 0.5, kF: float = 0.1, kP: float = 1.0
) -> Map:
    """Only the last class breeds, and crowding acts on both rates: WK17 §3.4.

    `kF` and `kP` are the strengths of crowding in fecundity and in survival.

    >>> density_both(2, F=30)
    Map with F = 30, kF = 0.1, kP = 1, P = 0.5
      x1' = F*x2*exp(-kF*(x1 + x2))
      x2' = P*x1*exp(-kP*(x1 + x2))
    """
    n = whole_number(n, "the number of classes n", 2, MAX_STATES)
    values = {"F": F, "kF": kF, "kP": kP}
    survival = [f"{p}*exp(-kP*x)" for p in _rates("P", P, n - 1, values)]
    return leslie(["0"] * (n - 1) + ["F*exp(-kF*x)"], survival, values, bounds=_bounds(values))


def _pair(case: int) -> tuple[Map, Map, dict[str, Any]]:
    """The prey, the predator and their coupling in each of W01's maps."""

    def breeder(first: float, second: float, P: float, density: str = "x") -> Map:
        values = {"F1": first, "F2": second, "P": P}
        return leslie(
            [f"F{k}*exp(-{density})" for k in (1, 2)], ["P"], values, bounds=_bounds(values)
        )

    def survivor(F: float, response: str) -> Map:
        values = {"F2": F, "P": 0.6}
        return leslie([0, "F2"], [f"P*{response}"], values, bounds=_bounds(values))

    ivlev, late = {"gain": "1 - exp(-beta2*x)"}, {"harm_on": "survival", "gain_on": "survival"}
    match case:
        case 1:
            adults = {"harm": "exp(-beta1*y2)", "gain": "beta2*x2/(1 + beta2*x2)"}
            return breeder(3, 5, 0.6, "x2"), breeder(2, 2, 0.9, "x2"), adults
        case 2:
            return breeder(18.5, 18.5, 0.9), breeder(5, 5, 0.5), {}
        case 3:
            return breeder(20, 20, 0.9), breeder(4, 4, 0.9), ivlev
        case 4 | 55:
            prey = survivor(25, "exp(-x)" if case == 4 else "exp(-x2)")
            return prey, survivor(12, "1/(1 + x)"), late
        case 48:
            return survivor(25, "exp(-x)"), survivor(12, "exp(-x)"), late | ivlev
        case 56:
            return survivor(25, "exp(-x2)"), breeder(5, 5, 0.5), {"harm_on": "survival"}
    raise ValueError(f"case must be one of 1, 2, 3, 4, 48, 55 and 56; got {case!r}")


def prey_predator(case: int = 1, **values: float) -> Map:
    """Two classes of prey, ``x1`` and ``x2``, and two of predators, ``y1`` and ``y2``.

    `case` is one of W01's Cases 1 to 4, or 48, 55 or 56 for the map with that equation
    number; the last two are reconstructed from a damaged scan. ``beta1`` measures the harm to
    the prey and ``beta2`` the gain to the predator. Giving ``beta`` ties both to it. The
    other defaults are those of the paper's examples.

    >>> prey_predator(4, beta=0.2).parameters
    {'F2': 25.0, 'P': 0.6, 'G2': 12.0, 'Q': 0.6, 'beta': 0.2}
    """
    prey, predator, coupling = _pair(case)
    coupling.update(values)
    return couple(prey, predator, **coupling)


def flour_beetle(**values: float) -> Map:
    """Larvae, pupae and adults of *Tribolium*, with cannibalism: the LPA model.

    The defaults are the estimates of Costantino, Desharnais, Cushing and Dennis (1997).

    >>> flour_beetle(ma=0.96, cpa=0.35).states
    ('L', 'P', 'A')
    """
    equations = {
        "L": "b*A*exp(-cel*L - cea*A)",
        "P": "(1 - ml)*L",
        "A": "P*exp(-cpa*A) + (1 - ma)*A",
    }
    defaults = dict(b=6.598, cel=0.01209, cea=0.01155, cpa=0.0047, ml=0.2055, ma=0.007629)  # noqa: C408
    return Map(equations, defaults, nonnegative=True, bounds=_bounds(defaults)).at(**values)


def _rates(
    name: str, given: Rates, count: int, values: dict[str, float], first: int = 1
) -> list[str]:
    """The parameter's name for each class; their values are added to `values`."""
    array = finite_array(given, f"parameter {name}")
    if array.ndim == 0:
        if count == 0:  # one class has no survival, but a wrong one is still a mistake
            Map({"x": 0}, {name: float(array)}, bounds=_bounds({name: 0}))
        names = [name] * count
    elif array.shape == (count,):
        names = [f"{name}{k}" for k in range(first, first + count)]
    else:
        raise ValueError(f"{name} needs {count} value(s), one for each class; got {array.size}")
    values.update(zip(names, np.broadcast_to(array, count), strict=True))
    return names


def response_formula(
    law: str,
    shape: dict[str, float],
    weights: Sequence[float] | None,
    n: int,
    values: dict[str, float],
    density_form: str = "{}",
) -> str:
    """The text of a law; its parameters are added to `values`."""
    if law not in _LAWS:
        raise unknown("law", law, _LAWS)
    formula, defaults = _LAWS[law]
    for name in shape.keys() - defaults.keys():
        owners = [other for other, (_, own) in _LAWS.items() if name in own]
        if owners:
            raise ValueError(f"the {law} law has no {name}; that belongs to law={owners[0]!r}")
        raise unknown("argument", name, dict.fromkeys([*values, "law", "weights", *defaults]))
    density = "x"
    if weights is not None:
        names = _rates("alpha", weights, n, values)
        density = " + ".join(f"{name}*x{k}" for k, name in enumerate(names, 1))
    values.update(defaults | shape)
    return formula.format(z=density_form.format(density))


def _bounds(values: dict[str, float]) -> Bounds:
    """Survivals and mortalities are shares, γ is free, and nothing else is negative."""
    shares = ("P", "Q", "ml", "ma")
    return {
        name: (0, 1 if name.startswith(shares) else math.inf) for name in values if name != "gamma"
    }
