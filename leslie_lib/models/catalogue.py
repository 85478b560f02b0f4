"""The maps of the four papers, and the flour beetle."""

import math
from collections.abc import Sequence

import numpy as np

from ..checks import finite_array, unknown, whole_number
from .builder import leslie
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
    response = _response(law, shape, weights, n, values)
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
    response = _response(law, shape, weights, n, values)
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


_X, _Y = "(x1 + x2)", "(y1 + y2)"
_HOLLING, _IVLEV = f"beta2*{_X}/(1 + beta2*{_X})", f"(1 - exp(-beta2*{_X}))"
_PREY_BIRTHS = (f"(F1*x1 + F2*x2)*exp(-({_X} + beta1*{_Y}))", "P*x1")
_PREY_SURVIVAL = ("F2*x2", f"P*x1*exp(-({_X} + beta1*{_Y}))")
_PREY_CANNIBAL = ("F2*x2", f"P*x1*exp(-(x2 + beta1*{_Y}))")
_PREDATOR_BIRTHS = (f"(G1*y1 + G2*y2)*exp(-{_Y})*{_HOLLING}", "Q*y1")
_PREDATOR_SURVIVAL = ("G2*y2", f"Q*y1/(1 + {_Y})*{_HOLLING}")
_CASE_4_VALUES = {"F2": 25, "P": 0.6, "G2": 12, "Q": 0.6}

_CASES: dict[int, tuple[tuple[str, ...], dict[str, float]]] = {
    1: (
        (
            "(F1*x1 + F2*x2)*exp(-(x2 + beta1*y2))",
            "P*x1",
            "(G1*y1 + G2*y2)*exp(-y2)*beta2*x2/(1 + beta2*x2)",
            "Q*y1",
        ),
        {"F1": 3, "F2": 5, "P": 0.6, "G1": 2, "G2": 2, "Q": 0.9},
    ),
    2: (
        (*_PREY_BIRTHS, *_PREDATOR_BIRTHS),
        {"F1": 18.5, "F2": 18.5, "P": 0.9, "G1": 5, "G2": 5, "Q": 0.5},
    ),
    3: (
        (*_PREY_BIRTHS, f"(G1*y1 + G2*y2)*exp(-{_Y})*{_IVLEV}", "Q*y1"),
        {"F1": 20, "F2": 20, "P": 0.9, "G1": 4, "G2": 4, "Q": 0.9},
    ),
    4: ((*_PREY_SURVIVAL, *_PREDATOR_SURVIVAL), _CASE_4_VALUES),
    48: ((*_PREY_SURVIVAL, "G2*y2", f"Q*y1*exp(-{_Y})*{_IVLEV}"), _CASE_4_VALUES),
    55: ((*_PREY_CANNIBAL, *_PREDATOR_SURVIVAL), _CASE_4_VALUES),
    56: ((*_PREY_CANNIBAL, *_PREDATOR_BIRTHS), {"F2": 25, "P": 0.6, "G1": 5, "G2": 5, "Q": 0.5}),
}


def prey_predator(case: int = 1, **values: float) -> Map:
    """Two classes of prey, ``x1`` and ``x2``, and two of predators, ``y1`` and ``y2``.

    `case` is one of W01's Cases 1 to 4, or 48, 55 or 56 for the map with that equation
    number; the last two are reconstructed from a damaged scan. ``beta1`` measures the harm to
    the prey and ``beta2`` the gain to the predator. Giving ``beta`` ties both to it. The
    other defaults are those of the paper's examples.

    >>> prey_predator(4, beta=0.2).parameters
    {'F2': 25.0, 'P': 0.6, 'G2': 12.0, 'Q': 0.6, 'beta': 0.2}
    """
    if case not in list(_CASES):
        raise ValueError(f"case must be one of {list(_CASES)}; got {case!r}")
    formulas, defaults = _CASES[case]
    defaults = {**defaults, "beta1": 0.5, "beta2": 0.5}
    equations = dict(zip(("x1", "x2", "y1", "y2"), formulas, strict=True))
    model = Map(equations, defaults, nonnegative=True, bounds=_bounds(defaults))
    if "beta" in values:
        model = model.tie(beta1="beta", beta2="beta", beta=0.5)
    return model.at(**values)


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


def _response(
    law: str,
    shape: dict[str, float],
    weights: Sequence[float] | None,
    n: int,
    values: dict[str, float],
) -> str:
    if law not in _LAWS:
        raise unknown("law", law, _LAWS)
    formula, defaults = _LAWS[law]
    for name in shape.keys() - defaults.keys():
        owners = [other for other, (_, own) in _LAWS.items() if name in own]
        if owners:
            raise ValueError(f"the {law} law has no {name}; that belongs to law={owners[0]!r}")
        raise unknown("argument", name, ["F", "P", "law", "weights", *defaults])
    density = "x"
    if weights is not None:
        names = _rates("alpha", weights, n, values)
        density = " + ".join(f"{name}*x{k}" for k, name in enumerate(names, 1))
    values.update(defaults | shape)
    return formula.format(z=density)


def _bounds(values: dict[str, float]) -> Bounds:
    """Survivals and mortalities are shares, γ is free, and nothing else is negative."""
    shares = ("P", "Q", "ml", "ma")
    return {
        name: (0, 1 if name.startswith(shares) else math.inf) for name in values if name != "gamma"
    }
