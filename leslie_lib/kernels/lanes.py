"""A number with one value in each lane of the processor's vectors.

Arithmetic on `Lanes` computes nothing: it writes the LLVM instruction that will. So ordinary
Python, run once, becomes a kernel that is vectorised by construction. LLVM splits a vector
into as many AVX-512, AVX2 or NEON registers as it needs, and interleaves their work.
"""

from collections.abc import Callable, Sequence
from typing import Any

from llvmlite import ir
from numba.core import cgutils

from .machine import vector_lanes

DOUBLE, INTEGER = ir.DoubleType(), ir.IntType(64)
_ZERO = INTEGER(0)


def _binary(on_floats: str, on_integers: str = "", swapped: bool = False) -> Callable[..., "Lanes"]:
    def method(self: "Lanes", other: "Operand") -> "Lanes":
        operands = [self.value, self.like(other).value]
        instruction = on_floats if self.value.type.element == DOUBLE else on_integers
        return self.wrap(getattr(self.builder, instruction)(*operands[:: -1 if swapped else 1]))

    return method


def _comparison(sign: str) -> Callable[..., "Lanes"]:
    def method(self: "Lanes", other: "Operand") -> "Lanes":
        return self.wrap(self.builder.fcmp_ordered(sign, self.value, self.like(other).value))

    return method


class Lanes:
    """A vector of doubles, 64-bit integers or truth values. A comparison with NaN is false."""

    def __init__(self, builder: ir.IRBuilder, value: ir.Value) -> None:
        self.builder, self.value = builder, value

    def wrap(self, value: ir.Value) -> "Lanes":
        return Lanes(self.builder, value)

    def like(self, other: "Operand") -> "Lanes":
        if isinstance(other, Lanes):
            return other
        kind = self.value.type
        number = float(other) if kind.element == DOUBLE else other
        return self.wrap(ir.Constant(kind, [ir.Constant(kind.element, number)] * kind.count))

    __add__ = __radd__ = _binary("fadd", "add")
    __mul__ = __rmul__ = _binary("fmul", "mul")
    __sub__, __rsub__ = _binary("fsub", "sub"), _binary("fsub", "sub", swapped=True)
    __truediv__, __rtruediv__ = _binary("fdiv"), _binary("fdiv", swapped=True)
    __and__, __or__ = _binary("", "and_"), _binary("", "or_")
    __lshift__, __rshift__ = _binary("", "shl"), _binary("", "lshr")
    __lt__, __le__ = _comparison("<"), _comparison("<=")
    __gt__, __ge__ = _comparison(">"), _comparison(">=")
    equals = _comparison("==")

    def __neg__(self) -> "Lanes":
        return self.wrap(self.builder.fneg(self.value))

    def __abs__(self) -> "Lanes":
        return self.intrinsic("fabs")

    def choose(self, if_true: "Operand", if_false: "Lanes") -> "Lanes":
        return self.wrap(
            self.builder.select(self.value, if_false.like(if_true).value, if_false.value)
        )

    def everywhere(self) -> ir.Value:
        """One truth value: whether this holds in every lane."""
        mask = ir.IntType(self.value.type.count)
        return self.builder.icmp_unsigned("==", self.builder.bitcast(self.value, mask), mask(-1))

    def folded(self, combine: Callable[["Lanes", "Lanes"], "Lanes"]) -> "Lanes":
        """Halves are combined until one register holds what is left."""
        if (half := self.value.type.count // 2) < vector_lanes():
            return self
        kind = ir.VectorType(ir.IntType(32), half)
        places = (ir.Constant(kind, list(range(first, first + half))) for first in (0, half))
        halves = (self.builder.shuffle_vector(self.value, self.value, part) for part in places)
        return combine(*map(self.wrap, halves)).folded(combine)

    def signless(self) -> ir.Value:
        """One truth value: whether these integers are all free of a sign."""
        return self.wrap(
            self.builder.icmp_signed(">=", self.value, self.like(0).value)
        ).everywhere()

    def roughly_larger(self, other: "Lanes") -> "Lanes":
        """The larger of two, to six digits, in one instruction. A sign bit or a NaN wins."""
        halves = ir.VectorType(ir.IntType(32), 2 * self.value.type.count)
        a, b = (self.builder.bitcast(x.value, halves) for x in (self, other))
        larger = self.builder.select(self.builder.icmp_unsigned(">", a, b), a, b)
        return self.wrap(self.builder.bitcast(larger, self.value.type))

    def times_plus(self, factor: "Operand", term: "Operand") -> "Lanes":
        """With a single rounding, where the processor can."""
        return self.intrinsic("fmuladd", factor, term)

    def bits(self) -> "Lanes":
        return self._cast(INTEGER)

    def from_bits(self) -> "Lanes":
        return self._cast(DOUBLE)

    def _cast(self, element: ir.Type) -> "Lanes":
        kind = ir.VectorType(element, self.value.type.count)
        return self.wrap(self.builder.bitcast(self.value, kind))

    def intrinsic(self, name: str, *others: "Operand") -> "Lanes":
        operands = [self.value, *(self.like(other).value for other in others)]
        return self.wrap(self._call(f"llvm.{name}.v{self.value.type.count}f64", operands))

    def lane_by_lane(self, name: str) -> "Lanes":
        """A function of the C library, which has no vector form."""
        result = self.value
        for lane in map(INTEGER, range(self.value.type.count)):
            number = self._call(name, [self.builder.extract_element(self.value, lane)])
            result = self.builder.insert_element(result, number, lane)
        return self.wrap(result)

    def _call(self, name: str, operands: list[ir.Value]) -> ir.Value:
        signature = ir.FunctionType(operands[0].type, [operand.type for operand in operands])
        function = cgutils.get_or_insert_function(self.builder.module, signature, name)
        function.attributes.add("readnone")
        return self.builder.call(function, operands)


Operand = Lanes | float


def pairwise(combine: Callable[[Lanes, Lanes], Lanes], terms: Sequence[Lanes]) -> Lanes:
    """Reduce as a tree, whose branches need not wait for each other."""
    if not (half := len(terms) // 2):
        return terms[0]
    return combine(pairwise(combine, terms[:half]), pairwise(combine, terms[half:]))


class Rows:
    """Memory that is read and written a row of lanes at a time. Rows are `pitch` widths apart."""

    def __init__(
        self, builder: ir.IRBuilder, address: ir.Value, width: int, pitch: int = 1
    ) -> None:
        self.builder, self.width, self.pitch = builder, width, pitch
        self.address = builder.bitcast(address, ir.VectorType(DOUBLE, width).as_pointer())

    def _row(self, index: Any) -> ir.Value:
        index = INTEGER(index) if isinstance(index, int) else index
        return self.builder.gep(
            self.address, [self.builder.mul(index, INTEGER(self.pitch))], inbounds=True
        )

    def __getitem__(self, index: int) -> Lanes:
        return Lanes(self.builder, self.builder.load(self._row(index), align=8))

    def __setitem__(self, index: int, lanes: Lanes) -> None:
        self.builder.store(lanes.value, self._row(index), align=8)

    def part(self, first: int, stride: int = 0, index: ir.Value = _ZERO) -> "Rows":
        """The rows from ``first + stride*index`` on, for an index known only at run time."""
        offset = self.builder.add(INTEGER(first), self.builder.mul(INTEGER(stride), index))
        return Rows(self.builder, self._row(offset), self.width, self.pitch)

    def strip(self, index: ir.Value, strips: int) -> "Rows":
        """The same rows, but only the lanes in one of so many equal strips."""
        narrow = Rows(self.builder, self.address, self.width // strips).part(0, 1, index)
        return Rows(self.builder, narrow.address, narrow.width, self.pitch * strips)

    def scratch(self, count: int) -> "Rows":
        """Rows of this width that nothing else can reach, so that they may stay in registers."""
        kind = ir.VectorType(DOUBLE, self.width)
        return Rows(self.builder, cgutils.alloca_once(self.builder, kind, count), self.width)

    def out_of_line(self, write: Callable[["Rows"], None]) -> None:
        """Write rare work as a function apart, where it takes no registers from the usual."""
        module, signature = self.builder.module, ir.FunctionType(ir.VoidType(), [self.address.type])
        function = ir.Function(module, signature, module.get_unique_name("rare"))
        function.linkage = "internal"
        function.attributes.add("noinline")
        builder = ir.IRBuilder(function.append_basic_block())
        write(Rows(builder, function.args[0], self.width, self.pitch))
        builder.ret_void()
        self.builder.call(function, [self.address])
