"""Reading a formula. Text is data: it is matched against a whitelist and never run."""

import ast
import math
import numbers
import operator
import re
import reprlib
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import sympy as sp

from ..checks import unknown
from .functions import CALLS, OPERATIONS, deriso

Formula: TypeAlias = str | float | sp.Expr

MAX_LENGTH = 20_000
MAX_NESTING = 50
MAX_POWER = 1_000

_TOKEN = re.compile(r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|[^\W\d]\w*")
_TYPOGRAPHY = str.maketrans({"^": "**", "−": "-", "×": "*", "·": "*"})
_GRAMMAR = "a formula holds only numbers, names, + - * / ** ^, brackets and function calls"


def check_name(name: object, kind: str) -> str:
    if isinstance(name, sp.Symbol):
        name = name.name
    if not isinstance(name, str) or not re.fullmatch(r"[^\W\d]\w*", name):
        raise ValueError(
            f"{name!r} cannot name a {kind}: use a letter, then letters, digits or underscores"
        )
    return name


def parse(formula: Formula, names: Mapping[str, sp.Expr], what: str) -> sp.Expr:
    """The expression for `formula`, in which each name stands for its entry in `names`."""
    try:
        if isinstance(formula, str):
            expression = _Reader(names).read(formula)
        elif isinstance(formula, sp.Expr):
            symbols = {symbol: _look_up(str(symbol), names) for symbol in formula.free_symbols}
            expression = formula.xreplace({old: new for old, new in symbols.items() if old != new})
        elif isinstance(formula, numbers.Real) and not isinstance(formula, bool):
            expression = _number(formula)
        else:
            raise ValueError("give text such as 'F*x*exp(-x)', a number or a sympy expression")
        _check_parts(expression, set())
    except ValueError as error:
        raise ValueError(f"{what}, {reprlib.repr(formula)}: {error}") from None
    return expression


def _look_up(name: str, names: Mapping[str, sp.Expr]) -> sp.Expr:
    if name in names:
        return names[name]
    if name in ("pi", "π"):
        return sp.pi
    raise ValueError(f"{unknown('name', name, names)}. A new parameter needs a value")


def _number(value: Any) -> sp.Expr:
    if not abs(value) < 1e308:
        raise ValueError("a number in it is NaN, or too large for floating point")
    return sp.Integer(int(value)) if isinstance(value, numbers.Integral) else sp.Float(float(value))


def _power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    # sympy would work 9**9**9 out exactly.
    if exponent.is_number and exponent.is_finite and abs(exponent) > MAX_POWER:
        raise ValueError(f"the power {sp.N(exponent, 6)} is beyond the limit of {MAX_POWER}")
    return base**exponent


def _check_size(expression: sp.Expr) -> sp.Expr:
    factor = expression if expression.is_number else expression.as_coeff_Mul()[0]
    if not (factor.is_real and math.isfinite(factor)):
        raise ValueError("a constant in it is not a finite real number")
    if factor.is_Rational and factor.q.bit_length() > 1100:
        return expression / factor * _number(float(factor))
    return expression


def _check_parts(expression: sp.Expr, seen: set[sp.Expr]) -> None:
    if expression in seen or expression.is_Symbol:
        return
    seen.add(expression)
    if expression.is_number:
        _check_size(expression)
        return
    if not (isinstance(expression, sp.Add | sp.Mul | sp.Pow) or expression.func in OPERATIONS):
        raise unknown("function", expression.func.__name__, CALLS)
    for part in expression.args:
        _check_parts(part, seen)


def check_shapes(expression: sp.Expr, states: set[sp.Symbol], what: str) -> None:
    if any(call.args[1].free_symbols & states for call in expression.atoms(deriso)):
        raise ValueError(f"{what}: the γ of deriso(x, γ) cannot depend on a state; write the power")


class _Reader:
    def __init__(self, names: Mapping[str, sp.Expr]) -> None:
        self.names = names
        self.words: dict[str, str] = {}

    def read(self, text: str) -> sp.Expr:
        if len(text) > MAX_LENGTH:
            raise ValueError(f"its {len(text):,} characters are beyond the limit of {MAX_LENGTH:,}")
        # Python never sees the names, so `lambda` is as good as any other.
        source = _TOKEN.sub(self._hide, " ".join(text.translate(_TYPOGRAPHY).split()))
        if stray := re.search(r"[^\w .+\-*/(),]", source):
            raise ValueError(f"{stray[0]!r} is not allowed: {_GRAMMAR}")
        try:
            tree = ast.parse(source, mode="eval")
        except SyntaxError:
            raise ValueError(
                "it is not a formula; check the brackets, and write every product with *"
            ) from None
        except (RecursionError, MemoryError):
            raise ValueError("it has too many terms, or is nested too deeply") from None
        return self._build(tree.body, 0)

    def _hide(self, token: re.Match[str]) -> str:
        if token["number"]:
            return token[0]
        alias = f"v{len(self.words)}"
        self.words[alias] = token[0]
        return f" {alias}" if token.start() else alias

    def _build(self, node: ast.expr, depth: int) -> sp.Expr:
        if depth > MAX_NESTING:
            raise ValueError(f"it is nested deeper than the limit of {MAX_NESTING} levels")
        return _check_size(self._convert(node, lambda part: self._build(part, depth + 1)))

    def _convert(self, node: ast.expr, build: Callable[[ast.expr], sp.Expr]) -> sp.Expr:
        match node:
            case ast.Constant(value=int() | float() as value):
                return _number(value)
            case ast.Name(id=alias) if alias in self.words:
                return _look_up(self.words[alias], self.names)
            case ast.UnaryOp(op=ast.USub()):
                return -build(node.operand)
            case ast.UnaryOp(op=ast.UAdd()):
                return build(node.operand)
            case ast.BinOp(op=ast.Pow()):
                return _power(build(node.left), build(node.right))
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                return sp.Add(*_chain(node, ast.Add, ast.Sub, operator.neg, build))
            case ast.BinOp(op=ast.Mult() | ast.Div()):
                return sp.Mul(*_chain(node, ast.Mult, ast.Div, lambda x: 1 / x, build))
            case ast.Call(func=ast.Name(id=alias), keywords=[]) if alias in self.words:
                return _call(self.words[alias], [build(part) for part in node.args])
        raise ValueError(_GRAMMAR)


def _chain(
    node: ast.expr,
    direct: type,
    inverse: type,
    invert: Callable[[sp.Expr], sp.Expr],
    build: Callable[[ast.expr], sp.Expr],
) -> list[sp.Expr]:
    """The terms of a long sum or product, which is not nesting and must not recurse."""
    parts = []
    while isinstance(node, ast.BinOp) and isinstance(node.op, (direct, inverse)):
        part = build(node.right)
        parts.append(invert(part) if isinstance(node.op, inverse) else part)
        node = node.left
    return [build(node), *reversed(parts)]


def _call(name: str, arguments: list[sp.Expr]) -> sp.Expr:
    if name not in CALLS:
        raise ValueError(f"{unknown('function', name, CALLS)}. A product needs its *")
    function, count = CALLS[name]
    if len(arguments) != count and (count is not None or len(arguments) < 2):
        raise ValueError(f"{name} takes {count or 'two or more'} argument(s), not {len(arguments)}")
    return function(*arguments)
