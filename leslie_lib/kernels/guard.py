"""The conditions under which a quick formula is right, gathered into one test."""

import struct
from collections.abc import Callable
from functools import reduce
from operator import or_

from llvmlite import ir

from .lanes import Lanes, Operand


class Guard:
    """Bounds are compared as integers, which order positive doubles as their values do.

    A bound that fails leaves a difference negative, and so does a NaN. The signs are merged and
    read once, which costs far less than a comparison and a branch for each.
    """

    def __init__(self, relay: Callable[[Lanes], Lanes] = lambda result: result) -> None:
        self.relay = relay  # takes the result of each costly function; see `passes.py`
        self._margins: list[Lanes] = []

    def at_most(self, size: Lanes, high: float) -> None:
        """For a `size` that has no sign bit, or that is also bounded from below."""
        self._margins.append(_bits(high) - size.folded(Lanes.roughly_larger).bits())

    def between(self, x: Lanes, low: Operand, high: float) -> None:
        self._margins.append((x.bits() - x.like(low).bits()).folded(or_))
        self.at_most(x, high)

    def holds(self) -> ir.Value:
        return reduce(or_, self._margins).signless()


def _bits(number: float) -> int:
    return struct.unpack("q", struct.pack("d", number))[0]
