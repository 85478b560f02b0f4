"""One step of a block of orbits, with their tangent vectors."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, reduce
from operator import and_

from numba.core import cgutils

from ..models.functions import TRIGONOMETRIC
from ..models.program import Library, Program
from .elementary import library
from .lanes import INTEGER, Lanes, Rows

DIVERGED = 1e150
# A number below this may have been made from one that had lost digits to underflow.
FAINT = 1e-280


@dataclass(frozen=True)
class Step:
    """All that a kernel depends on.

    A block has a lane for each orbit, and these rows: the states; the parameters; 1 where the
    last step was taken and 0 where it was refused; 1 if the state was ever faint; and
    for each tangent vector its components, its binary exponent and one row of scratch.
    """

    program: Program
    parameters: int
    nonnegative: bool
    tangent_program: Program | None = None
    tangents: int = 0

    @property
    def states(self) -> int:
        return len(self.program.outputs)

    @property
    def alive_row(self) -> int:
        return self.states + self.parameters

    @property
    def faded_row(self) -> int:
        return self.alive_row + 1

    @property
    def tangent_row(self) -> int:
        return self.alive_row + 2

    @property
    def rows(self) -> int:
        return self.tangent_row + self.tangents * (self.states + 2)

    @property
    def cost(self) -> int:
        """Roughly the operations in one step of one orbit."""
        size = 20 + len(self.program.operations)
        return size * (1 + 2 * self.tangents) + 4 * self.states * self.tangents**2

    @cached_property
    def width(self) -> int:
        """The lanes in a block: few if each calls the C library, or if the model is large."""
        if self.program.calls() & set(TRIGONOMETRIC):
            return 4
        return 16 if self.states < 8 else 8

    @cached_property
    def team(self) -> int:
        """Blocks that take turns, so that one computes while another waits; they fit in L1."""
        return max(1, min(64 // self.width, 2048 // (self.rows * self.width)))

    def write(self, block: Rows) -> None:
        """Write the instructions. A lane that would leave the domain keeps its last state."""
        inputs = [block[row] for row in range(self.alive_row)]
        # The tangent's program finds the exponentials that it shares already written.
        operations = {name: cache(write) for name, write in library(inputs[0]).items()}
        new = self.program.run(inputs, operations)
        if self.tangents:
            self._write_tangents(block, inputs, operations)
        size = _total(new if self.nonnegative else [abs(x) for x in new])
        signs = [x >= 0 for x in new] if self.nonnegative else []
        alive = reduce(and_, signs, size < DIVERGED)
        with block.builder.if_else((alive & (size > FAINT)).everywhere(), likely=True) as branches:
            with branches[0]:
                for row in range(self.states):
                    block[row] = new[row]
            with branches[1]:
                for row in range(self.states):
                    block[row] = alive.choose(new[row], block[row])
                block[self.alive_row] = alive.choose(1, size.like(0))
                block[self.faded_row] = (size <= FAINT).choose(1, block[self.faded_row])

    def _write_tangents(self, block: Rows, inputs: list[Lanes], operations: Library) -> None:
        """Map each vector, make it orthogonal to those before, and rescale it."""
        assert self.tangent_program is not None
        builder, n = block.builder, self.states
        exponent_row, inverse_square_row = n, n + 1

        def vector(rows: Rows) -> list[Lanes]:
            return [rows[k] for k in range(n)]

        with cgutils.for_range(builder, INTEGER(self.tangents)) as outer:
            own = block.part(self.tangent_row, n + 2, outer.index)
            image = self.tangent_program.run([*inputs, *vector(own)], operations)
            for k in range(n):
                own[k] = image[k]
            # Gram–Schmidt twice: once loses a direction that shrinks by 1e-16 in a step.
            for _ in range(2 if self.tangents > 1 else 0):
                with cgutils.for_range(builder, outer.index) as inner:
                    earlier = block.part(self.tangent_row, n + 2, inner.index)
                    u, v = vector(earlier), vector(own)
                    share = -_dot(u, v) * earlier[inverse_square_row]
                    for k in range(n):
                        own[k] = share.times_plus(u[k], v[k])
            # A power of two rescales exactly, and its logarithm is an integer to add up.
            v = vector(own)
            exponent = _total([abs(x) for x in v]).bits() >> 52
            scale = ((2046 - exponent) << 52).from_bits()
            v = [x * scale for x in v]
            for k in range(n):
                own[k] = v[k]
            own[exponent_row] = (own[exponent_row].bits() + (exponent - 1023)).from_bits()
            if self.tangents > 1:
                square = _dot(v, v)
                own[inverse_square_row] = (square > 0).choose(1 / square, square)


def _total(terms: Sequence[Lanes]) -> Lanes:
    half = len(terms) // 2
    return _total(terms[:half]) + _total(terms[half:]) if half else terms[0]


def _dot(u: Sequence[Lanes], v: Sequence[Lanes]) -> Lanes:
    pairs = zip(u[1:], v[1:], strict=True)
    return reduce(lambda total, pair: pair[0].times_plus(pair[1], total), pairs, u[0] * v[0])
