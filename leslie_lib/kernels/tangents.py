"""Keeping a block's tangent vectors apart, and of moderate length.

A vector has a row for each component, then one for its binary exponent and one for 1/length².
"""

from collections.abc import Sequence
from functools import reduce

from llvmlite import ir
from numba.core import cgutils

from .lanes import Lanes, Rows, pairwise

# Gram–Schmidt loses as many digits as a vector shrinks by. Past this it is done again.
_MOST_SHRINKAGE = 1e-4
# Each step adds this much too much to a binary exponent, as it is cheaper to take off at the end.
BIAS = 1023


def store_rescaled(vector: Rows, components: Sequence[Lanes], spared: Lanes | None = None) -> None:
    """A power of two rescales exactly, and its logarithm is an integer to add up.

    With `spared`, this is a further rescaling within a step, and of the other lanes only.
    """
    powers = [(x.bits() & (2047 << 52)).from_bits() for x in components]
    largest = pairwise(Lanes.roughly_larger, powers)
    power = (largest if spared is None else spared.choose(1, largest)).bits()
    scale = ((2046 << 52) - power).from_bits()
    for k, component in enumerate(components):
        vector[k] = component * scale
    exponent_row, doublings = len(components), power >> 52
    if spared is not None:
        doublings -= BIAS
    vector[exponent_row] = (vector[exponent_row].bits() + doublings).from_bits()


def orthogonalise(vectors: Rows, n: int, index: ir.Value) -> None:
    """Make one vector, which has just been rescaled, orthogonal to those before it."""
    builder, own, work = vectors.builder, vectors.part(0, n + 2, index), vectors.scratch(n)
    inverse_square_row = n + 1

    def components(rows: Rows) -> list[Lanes]:
        return [rows[k] for k in range(n)]

    def project(spared: Lanes | None = None) -> None:
        with cgutils.for_range(builder, index) as loop:
            earlier = vectors.part(0, n + 2, loop.index)
            u, v = components(earlier), components(work)
            share = -_dot(u, v) * earlier[inverse_square_row]
            share = share if spared is None else spared.choose(0, share)
            for k in range(n):
                work[k] = share.times_plus(u[k], v[k])

    for k in range(n):
        work[k] = own[k]
    project()
    square = _dot(components(work), components(work))
    for k in range(n):
        own[k] = work[k]
    own[inverse_square_row] = 1 / square
    sound = square >= _MOST_SHRINKAGE**2
    with builder.if_then(builder.not_(sound.everywhere()), likely=False):
        project(spared=sound)
        store_rescaled(own, components(work), spared=sound)
        square = _dot(components(own), components(own))
        own[inverse_square_row] = (square > 0).choose(1 / square, square)


def _dot(u: Sequence[Lanes], v: Sequence[Lanes]) -> Lanes:
    pairs = zip(u[1:], v[1:], strict=True)
    return reduce(lambda total, pair: pair[0].times_plus(pair[1], total), pairs, u[0] * v[0])
