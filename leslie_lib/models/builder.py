"""From the entries of a Leslie matrix to a map."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import sympy as sp

from .formula import Formula, parse
from .map import MAX_STATES, Bounds, Map, named_values


def leslie(
    fecundity: Sequence[Formula],
    survival: Sequence[Formula],
    parameters: Mapping[str, float] | None = None,
    *,
    bounds: Bounds | None = None,
) -> Map:
    """The population model with these entries in its Leslie matrix.

    Parameters
    ----------
    fecundity
        The first row: a number or a formula for each of the n classes. A formula may use the
        classes ``x1`` to ``xn``, and ``x`` for their total.
    survival
        The n - 1 entries below the diagonal.
    parameters, bounds
        As for :class:`.Map`.

    Examples
    --------
    >>> leslie(["F*exp(-x)", "F*exp(-x)"], ["P"], {"F": 14.5, "P": 0.8})
    Map with F = 14.5, P = 0.8
      x1' = F*(x1 + x2)*exp(-x1 - x2)
      x2' = P*x1
    """
    fecundity, survival = _entries(fecundity, "fecundity"), _entries(survival, "survival")
    count = len(fecundity)
    if not 1 <= count <= MAX_STATES:
        raise ValueError(f"fecundity needs 1 to {MAX_STATES:,} entries; got {count:,}")
    if len(survival) != count - 1:
        raise ValueError(
            f"{count} fecundities need {count - 1} survival(s), one between each two classes; "
            f"got {len(survival)}"
        )
    values = named_values(parameters)
    if "x" in values:
        raise ValueError("'x' is the total population; give the parameter another name")
    classes = sp.symbols(f"x1:{count + 1}")
    names = {name: sp.Symbol(name) for name in [*map(str, classes), *values]}
    names["x"] = sp.Add(*classes)

    def read(entries: Sequence[Formula], what: str) -> list[sp.Expr]:
        rates = [parse(entry, names, f"{what} {k}") for k, entry in enumerate(entries, 1)]
        for k, rate in enumerate(rates, 1):
            if rate.is_negative:
                raise ValueError(f"{what} {k} is {float(rate):g}, but a rate cannot be negative")
        return rates

    # Classes with one density response share it, as one would write it by hand.
    parents: dict[sp.Expr, list[sp.Expr]] = defaultdict(list)
    for rate, state in zip(read(fecundity, "fecundity"), classes, strict=True):
        constant, response = rate.as_independent(*classes, as_Add=False)
        parents[response].append(constant * state)
    births = sp.Add(*(g * sp.factor_terms(sp.Add(*terms)) for g, terms in parents.items()))
    survivors = [rate * x for rate, x in zip(read(survival, "survival"), classes, strict=False)]
    equations = dict(zip(map(str, classes), [births, *survivors], strict=True))
    return Map(equations, values, nonnegative=True, bounds=bounds)


def _entries(entries: Any, what: str) -> list[Formula]:
    if isinstance(entries, str | Mapping | set) or not isinstance(entries, Iterable):
        raise ValueError(f"{what} must be a list with an entry for each class; got {entries!r}")
    return list(entries)
