"""Rational functions on FLINT's polynomials, whose gcd is far quicker than sympy's own."""

import operator
from collections.abc import Iterable
from functools import cache, reduce
from typing import Any

import sympy as sp


def is_operation(node: sp.Expr) -> bool:
    return bool(node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer))


class Fraction:
    """A quotient of polynomials in lowest terms; `names` are what their variables stand for."""

    def __init__(self, top: Any, bottom: Any, names: list[sp.Expr]) -> None:
        common = top.gcd(bottom)
        common *= (bottom / common).leading_coefficient()
        self.top, self.bottom, self.names = top / common, bottom / common, names

    def like(self, other: Any) -> "Fraction":
        if isinstance(other, Fraction):
            return other
        return Fraction(self.bottom**0 * int(other), self.bottom**0, self.names)

    def __add__(self, other: Any) -> "Fraction":
        other = self.like(other)
        top = self.top * other.bottom + other.top * self.bottom
        return Fraction(top, self.bottom * other.bottom, self.names)

    def __mul__(self, other: Any) -> "Fraction":
        other = self.like(other)
        return Fraction(self.top * other.top, self.bottom * other.bottom, self.names)

    def __pow__(self, exponent: int) -> "Fraction":
        top, bottom = (self.top, self.bottom) if exponent > 0 else (self.bottom, self.top)
        if bottom.is_zero():
            raise ZeroDivisionError("a formula divides by zero at this point")
        return Fraction(top ** abs(exponent), bottom ** abs(exponent), self.names)

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def __len__(self) -> int:
        return len(self.top) + len(self.bottom)

    def expression(self) -> sp.Expr:
        """In sympy, as a product of irreducible factors."""
        factors = []
        for polynomial, sign in ((self.top, 1), (self.bottom, -1)):
            constant, parts = polynomial.factor()
            factors.append(sp.Rational(int(constant.p), int(constant.q)) ** sign)
            factors += [self._sum(part) ** (sign * int(power)) for part, power in parts]
        return sp.Mul(*factors)

    def _sum(self, polynomial: Any) -> sp.Expr:
        terms = [
            sp.Mul(sp.Rational(int(c.p), int(c.q)), *map(sp.Pow, self.names, map(int, powers)))
            for powers, c in polynomial.terms()
        ]
        return sp.Add(*terms)


def fractions(expressions: Iterable[sp.Expr]) -> list[Fraction]:
    """Whatever is not a sum, a product or a whole power counts as a variable."""
    from flint import fmpq, fmpq_mpoly_ctx

    @cache
    def leaves(node: sp.Expr) -> frozenset[sp.Expr]:
        if is_operation(node):
            return frozenset().union(*map(leaves, node.args))
        return frozenset([] if node.is_Rational else [node])

    given = [sp.S(expression) for expression in expressions]
    names = sorted(frozenset().union(*map(leaves, given)), key=sp.default_sort_key) or [sp.Dummy()]
    ring = fmpq_mpoly_ctx.get(("x", len(names)), "lex")
    one = ring.constant(1)

    @cache
    def convert(node: sp.Expr) -> Fraction:
        if not is_operation(node):
            top = one * fmpq(node.p, node.q) if node.is_Rational else ring.gen(names.index(node))
            return Fraction(top, one, names)
        if node.is_Pow:
            return convert(node.base) ** int(node.exp)
        return reduce(operator.add if node.is_Add else operator.mul, map(convert, node.args))

    return list(map(convert, given))


def factored(expression: sp.Expr) -> sp.Expr:
    return fractions([expression])[0].expression()
