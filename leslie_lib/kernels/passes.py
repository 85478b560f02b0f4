"""Cutting a step into passes over a team of blocks.

A processor looks only so far ahead for work that need not wait, and one exp fills that view. So
each exp or log gets a pass of its own, and leaves its result in memory for the later passes. Every
pass is written as the whole formula; the compiler drops what that pass does not store.
"""

from collections.abc import Callable

from llvmlite import ir
from numba.core import cgutils

from .guard import Guard
from .lanes import Lanes, Rows

Pass = Callable[[ir.Value, Guard], object]  # writes the work on the block of that index
_MOST_RESULTS = 4  # further ones stay in the last pass, since each costs compilation


def in_passes(team: Rows, size: int, count: ir.Value, formulas: Pass, last: Pass) -> None:
    """Run `last` on the first `count` of `size` blocks, after the costly parts of `formulas`."""
    memory = team.scratch(size * _MOST_RESULTS)

    def write(work: Pass, ready: int, stores: bool) -> int:
        """Earlier passes have stored the first `ready` results. Returns how many there are."""
        met = 0

        def relay(result: Lanes) -> Lanes:
            nonlocal met
            number, met = met, met + 1
            if stores and number == ready:
                own[number] = result
            return own[number] if number < ready else result

        with cgutils.for_range(team.builder, count) as loop:
            own = memory.part(0, _MOST_RESULTS, loop.index)
            work(loop.index, Guard(relay))
        return met

    results = min(write(formulas, 0, stores=True), _MOST_RESULTS) if size > 1 else 0
    for ready in range(1, results):
        write(formulas, ready, stores=True)
    write(last, results, stores=False)
