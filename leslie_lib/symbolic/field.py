"""Exact arithmetic for normal forms: rational functions, with a multiplier μ on the unit circle."""

from dataclasses import dataclass
from itertools import combinations_with_replacement, permutations
from typing import Any

import numpy as np
import sympy as sp

from ..checks import Array
from ..models.derivatives import along
from .elimination import Elimination, Unsolved
from .fractions import Fraction, fractions


@dataclass(frozen=True, eq=False)
class Number:
    """a + bμ, where μ² = 2μ cos θ - 1. This keeps square roots out until the very end."""

    a: Fraction
    b: Fraction
    cosine: Fraction

    def _like(self, other: Any) -> "Number":
        if isinstance(other, Number):
            return other
        return Number(self.a.like(other), self.a.like(0), self.cosine)

    def __add__(self, other: Any) -> "Number":
        other = self._like(other)
        return Number(self.a + other.a, self.b + other.b, self.cosine)

    def __mul__(self, other: Any) -> "Number":
        other = self._like(other)
        square = self.b * other.b
        mixed = self.a * other.b + self.b * other.a + self.cosine * square * 2
        return Number(self.a * other.a + square * -1, mixed, self.cosine)

    def __truediv__(self, other: Any) -> "Number":
        other = self._like(other)
        if other.b:
            return self * other.conjugate() / (other * other.conjugate())
        return Number(self.a * other.a**-1, self.b * other.a**-1, self.cosine)

    def __sub__(self, other: Any) -> "Number":
        return self + other * -1

    def __rsub__(self, other: Any) -> "Number":
        return self * -1 + other

    def __bool__(self) -> bool:
        return bool(self.a or self.b)

    __radd__, __rmul__ = __add__, __mul__

    def conjugate(self) -> "Number":
        return Number(self.a + self.cosine * self.b * 2, self.b * -1, self.cosine)

    def real_part(self) -> sp.Expr:
        return (self.a + self.cosine * self.b).expression()

    def expression(self) -> sp.Expr:
        sine = sp.sqrt((self.cosine**2 * -1 + 1).expression())
        return self.real_part() + sp.I * sine * self.b.expression()


class ExactDerivatives:
    """The first three derivatives of a map at the point that an elimination has solved for."""

    def __init__(self, system: Elimination, cosine: sp.Expr) -> None:
        n = len(system.states)
        formulas: dict[tuple[int, ...], Any] = {(): system.formulas}
        for order in (1, 2, 3):
            for index in combinations_with_replacement(range(n), order):
                formulas[index] = along(formulas[index[:-1]], {system.states[index[-1]]: sp.S.One})
        del formulas[()]
        entries = [system.rational(f) for column in formulas.values() for f in column]
        zero, one, exact_cosine, *values = fractions([0, 1, cosine, *entries])
        self.one, self.mu = Number(one, zero, exact_cosine), Number(zero, one, exact_cosine)
        columns = np.array([Number(value, zero, exact_cosine) for value in values]).reshape(-1, n)
        self.columns = dict(zip(formulas, columns, strict=True))
        self.matrix = np.array([self.columns[k,] for k in range(n)]).T

    def form(self, *directions: Array) -> Array:
        total, vectors = self.matrix[0] * 0, np.array(directions)
        for index, column in self.columns.items():
            if len(index) == len(directions) and any(column):
                orders = sorted(set(permutations(index)))
                weight = sum(np.prod(vectors[range(len(order)), order]) for order in orders)
                total = total + column * weight
        return total

    def solve(self, matrix: Array, vector: Array) -> Array:
        """Gauss–Jordan elimination. With more rows than columns, the spare rows are ignored."""
        rows = list(np.column_stack([matrix, vector]) * self.one)
        for k in range(matrix.shape[1]):
            usable = [i for i in range(k, len(rows)) if rows[i][k]]
            if not usable:
                raise Unsolved("a further multiplier is on the unit circle for all parameters")
            best = min(usable, key=lambda i: sum(len(x.a) + len(x.b) for x in rows[i]))
            rows[k], rows[best] = rows[best], rows[k]
            pivot = rows[k] / rows[k][k]
            rows = [pivot if i == k else row - pivot * row[k] for i, row in enumerate(rows)]
        return np.array([row[-1] for row in rows[: matrix.shape[1]]], object)

    def null_vector(self, matrix: Array, numerical: Array) -> Array:
        """Its last entry that is not zero, in the numerical one, is 1."""
        last = np.flatnonzero(abs(numerical) > 1e-6 * abs(numerical).max())[-1]
        rest = self.solve(np.delete(matrix, last, axis=1), matrix[:, last] * -1)
        return np.array([*rest[:last], self.one, *rest[last:]])
