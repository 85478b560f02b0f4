"""Cutting a step into passes over a team of blocks.

A processor looks only so far ahead for work that need not wait, and one exp fills that view. So
each exp or log gets a pass of its own, and leaves its result in memory for the later passes. Every
pass is written as the whole formula; the compiler drops what that pass does not store.
"""

from collections.abc import Callable
from typing import NamedTuple

from llvmlite import ir
from numba.core import cgutils

from .guard import Guard
from .lanes import INTEGER, Lanes, Rows

Pass = Callable[[Rows, Guard], object]  # writes the work on one block
_MOST_RESULTS = 4  # further ones stay in the last pass, since each costs compilation


class Team(NamedTuple):
    memory: Rows
    rows: int  # of each block
    size: int  # the most blocks that there can be
    present: ir.Value  # and how many there are


def in_passes(team: Team, formulas: Pass, last: Pass, strips: int) -> None:
    """Run `last` on each strip of each block, after the costly parts of `formulas`."""
    builder, memory = team.memory.builder, team.memory.scratch(team.size * _MOST_RESULTS)

    def write(work: Pass, ready: int, stores: bool) -> int:
        """Earlier passes have stored the first `ready` results. Returns how many there are."""
        met, parts = 0, 1 if stores else strips

        def relay(result: Lanes) -> Lanes:
            nonlocal met
            number, met = met, met + 1
            if stores and number == ready:
                own[number] = result
            return own[number] if number < ready else result

        with (
            cgutils.for_range(builder, team.present) as block,
            cgutils.for_range(builder, INTEGER(parts)) as strip,
        ):
            own = memory.part(0, _MOST_RESULTS, block.index).strip(strip.index, parts)
            rows = team.memory.part(0, team.rows, block.index).strip(strip.index, parts)
            work(rows, Guard(relay))
        return met

    results = min(write(formulas, 0, stores=True), _MOST_RESULTS) if team.size > 1 else 0
    for ready in range(1, results):
        write(formulas, ready, stores=True)
    write(last, results, stores=False)
