"""The ledger: each published claim, with reference values that a chapter must reproduce."""

import html
import re
from collections.abc import Mapping
from functools import cache
from importlib import resources
from typing import Any

import numpy as np
import sympy as sp
import yaml

from ..checks import unknown
from ..models.formula import parse
from ..models.functions import deriso
from ..records import Record

VERDICTS = {
    "confirmed": "agrees with the text",
    "corrected": "the idea holds, but a formula, number or range needs repair",
    "refuted": "there is a counterexample",
    "scan damage": "our copy is wrong here, and the original probably is not",
    "supplied": "the text gives no values, so we chose or computed them",
}
_USUAL_TOLERANCE = 1e-8
_GREEK = {
    "alpha": "α",
    "kappa": "κ",
    "omega": "ω",
    "sigma": "σ",
    "beta": "β",
    "gamma": "γ",
    "eta": "η",
    "mu": "μ",
    "nu": "ν",
    "phi": "φ",
    "theta": "θ",
}


class Claim(Record):
    """An entry of the files in ``claims/``; docs/contributing.md describes their format."""

    id: str
    where: str
    claim: str
    printed: str
    verdict: str
    reference: Mapping[str, Any]
    finding: str = ""

    @property
    def paper(self) -> str:
        return self.id.partition("-")[0]

    def html(self, last_line: str) -> str:
        finding = f"<br><b>We find:</b> {html.escape(self.finding)}" if self.finding else ""
        return (
            f'<div class="leslie-claim {self.verdict.replace(" ", "-")}" id="{self.id}">'
            f'<b class="verdict">{self.verdict}</b> <b>{self.paper} {html.escape(self.where)}.</b> '
            f"{html.escape(self.claim)}<br><b>Printed:</b> {html.escape(self.printed)}"
            f"{finding}<br>{last_line}</div>"
        )


class Checked(Record):
    """A claim, and the values just computed for it."""

    claim: Claim
    ours: str

    def __repr__(self) -> str:
        claim = self.claim
        return f"{claim.id}: {claim.verdict}\n  printed   {claim.printed}\n  computed  {self.ours}"

    def _repr_html_(self) -> str:
        return self.claim.html(f"<b>Computed here:</b> {html.escape(self.ours)}")


@cache
def claims() -> dict[str, Claim]:
    entries: dict[str, Claim] = {}
    folder = resources.files(__package__) / "claims"
    for path in sorted(folder.iterdir(), key=lambda path: path.name):
        if path.name.endswith(".yaml"):
            for fields in yaml.safe_load(path.read_text(encoding="utf-8")) or []:
                claim = Claim(**fields)
                if claim.id in entries or claim.verdict not in VERDICTS or not claim.reference:
                    raise ValueError(
                        f"{claim.id} in {path.name} needs an id of its own, a reference, "
                        f"and a verdict among {list(VERDICTS)}"
                    )
                entries[claim.id] = claim
    return entries


def check(claim: str, /, **values: Any) -> Checked:
    """Compare freshly computed values with a claim's references, and show it beside them.

    An `AssertionError` says that a value has left its reference, which fails the book's build.

    >>> check("WK17-eq8-growth", growth_rate=1.30137994243)
    WK17-eq8-growth: confirmed
      printed   λ = 1.3
      computed  growth rate = 1.30138
    """
    if claim not in claims():
        raise unknown("claim", claim, claims())
    entry = claims()[claim]
    if values.keys() != entry.reference.keys():
        raise ValueError(f"{claim} needs the values {list(entry.reference)}; got {list(values)}")
    for name, value in values.items():
        if not agrees(value, entry.reference[name]):
            raise AssertionError(
                f"{claim}: {name} is {value!r}, but its reference is {entry.reference[name]}"
            )
    shown = (f"{name.replace('_', ' ')} = {_show(value)}" for name, value in values.items())
    return Checked(entry, "; ".join(shown))


def agrees(value: Any, reference: Any) -> bool:
    rule = reference if isinstance(reference, dict) else {"value": reference}
    if "formula" in rule:
        return _same_function(value, rule["formula"])
    expected, ours = np.asarray(rule["value"]), np.asarray(value)
    if ours.shape != expected.shape:
        return False
    try:
        target = expected.astype(complex)  # YAML has complex numbers only as text
    except ValueError:
        return bool((ours == expected).all())
    if ours.dtype.kind == "U":
        return False
    allowed = float(rule["within"]) if "within" in rule else _USUAL_TOLERANCE * abs(target)
    return bool((abs(ours.astype(complex) - target) <= allowed).all())


def _same_function(value: Any, formula: str | list[str]) -> bool:
    """Agreement to 25 digits at random points, which needs no luck in simplifying."""
    if isinstance(formula, list):
        return len(value) == len(formula) and all(map(_same_function, value, formula))
    ours = sp.sympify(value, strict=True).rewrite(sp.Pow) if value != 0 else sp.S.Zero
    symbols = {str(symbol): symbol for symbol in ours.free_symbols}
    try:
        target = parse(str(formula), symbols, "the reference")
    except ValueError:  # it has a symbol that ours lacks
        return False
    generator = np.random.default_rng(0)
    for _ in range(3):
        point = {symbols[k]: sp.Float(generator.uniform(0.1, 0.45), 50) for k in sorted(symbols)}
        left, right = (sp.N(side.xreplace(point), 50) for side in (ours, target))
        if not (left.is_finite and abs(left - right) <= 1e-25 * (1 + abs(right))):
            return False
    return True


def _show(value: Any) -> str:
    if isinstance(value, sp.Basic) and not isinstance(value, sp.Tuple):
        names = rf"\b({'|'.join(_GREEK)})(?=\d*\b)"
        text = re.sub(names, lambda name: _GREEK[name[0]], str(value.rewrite(deriso, sp.Pow)))
        return text.replace("**", "^").replace("*", "·").replace("-", "−")
    if isinstance(value, list | tuple | sp.Tuple | sp.MatrixBase) or np.ndim(value):
        return "(" + ", ".join(map(_show, value)) + ")"
    value = np.asarray(value).item()
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, complex) and abs(value.imag) <= 1e-14 * abs(value):
        value = value.real
    if isinstance(value, float | complex):
        return f"{value:.7g}".replace("j", "i").replace("-", "−")
    return str(value)
