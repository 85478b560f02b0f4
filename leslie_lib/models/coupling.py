"""Joining a prey and a predator into one model."""

import math
import re

import sympy as sp

from ..checks import unknown
from .formula import Formula, parse
from .map import Map, check_model, named_values

RATES = ("fecundity", "survival", "both")


def couple(
    prey: Map,
    predator: Map,
    *,
    harm: Formula = "exp(-beta1*y)",
    gain: Formula = "beta2*x/(1 + beta2*x)",
    harm_on: str = "fecundity",
    gain_on: str = "fecundity",
    **values: float,
) -> Map:
    """Two population models, of any sizes, as prey and predator.

    Parameters
    ----------
    prey, predator
        Their classes become ``x1``, ``x2``, … and ``y1``, ``y2``, …. The predator's ``F`` and
        ``P`` become ``G`` and ``Q``, and any other name that the prey has too gains ``_y``.
    harm, gain
        The factors on the prey's and on the predator's rate. In them ``x`` and ``y`` are the
        totals; single classes may be used too.
    harm_on, gain_on
        That rate: ``"fecundity"`` (the first class's formula), ``"survival"`` (the others')
        or ``"both"``.
    values
        Parameter values, old or new. ``beta1`` and ``beta2`` are 0.5 unless given, and giving
        ``beta`` ties both to it.

    Examples
    --------
    >>> from leslie_lib.models import density_fecundity
    >>> couple(density_fecundity(1), density_fecundity(1, F=3, law="beverton-holt"), beta=0.4)
    Map with F = 10, G = 3, beta = 0.4
      x1' = F*x1*exp(-x1)*exp(-beta*y1)
      y1' = G*beta*x1*y1/((y1 + 1)*(beta*x1 + 1))
    """
    check_model(prey)
    check_model(predator)
    xs, ys = (sp.symbols(f"{s}1:{len(m.states) + 1}") for s, m in (("x", prey), ("y", predator)))
    renamed = _predator_names(prey, predator)
    own = {**prey.parameters, **{renamed[k]: v for k, v in predator.parameters.items()}}
    if taken := own.keys() & {"x", "y", "beta", "beta1", "beta2"}:
        raise ValueError(f"{taken.pop()!r} is needed for the coupling; rename it with model.tie")
    given = named_values(values)
    names = {name: sp.Symbol(name) for name in [*map(str, xs + ys), *own, "beta1", "beta2", *given]}
    names |= {"x": sp.Add(*xs), "y": sp.Add(*ys)}
    if "beta" in given:
        names["beta1"] = names["beta2"] = names["beta"]
    factors = parse(harm, names, "harm"), parse(gain, names, "gain")
    used = sorted(
        {s.name for factor in factors for s in factor.free_symbols - {*xs, *ys}} - own.keys()
    )
    for name in given.keys() - {*own, *used}:
        raise unknown("parameter", name, [*own, *used])

    as_predator = {sp.Symbol(old): sp.Symbol(new) for old, new in renamed.items()}
    equations = _scaled(prey, xs, {}, factors[0], harm_on)
    equations |= _scaled(predator, ys, as_predator, factors[1], gain_on)
    bounds = {**prey.bounds, **{renamed[k]: span for k, span in predator.bounds.items()}}
    bounds |= {name: (0, math.inf) for name in used if name.startswith("beta")}
    return Map(equations, own | dict.fromkeys(used, 0.5) | given, nonnegative=True, bounds=bounds)


def _predator_names(prey: Map, predator: Map) -> dict[str, str]:
    renamed: dict[str, str] = {}
    for old in predator.parameters:
        new = {"F": "G", "P": "Q"}[old[0]] + old[1:] if re.fullmatch(r"[FP]\d*", old) else old
        while new in prey.parameters or new in renamed.values():
            new += "_y"
        renamed[old] = new
    return renamed


def _scaled(
    model: Map, classes: tuple[sp.Symbol, ...], renamed: dict, factor: sp.Expr, rate: str
) -> dict[str, sp.Expr]:
    if rate not in RATES:
        raise unknown("rate", rate, RATES)
    if rate == "survival" and len(classes) == 1:
        raise ValueError("a species with one class has no survival to act on")
    renamed = renamed | dict(zip(model.system.states, classes, strict=True))
    return {
        state.name: formula.xreplace(renamed)
        * (1 if rate == ("fecundity" if k else "survival") else factor)
        for k, (state, formula) in enumerate(zip(classes, model.system.expressions, strict=True))
    }
