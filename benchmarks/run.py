"""Time the library and its peers on the same work, and check that their answers agree."""

import math
import os
import platform
import time
from collections.abc import Callable

import numba
import numpy as np
from llvmlite.binding import get_host_cpu_name

import leslie_lib as ll
from leslie_lib.checks import Array

VALUES, TRANSIENT, KEPT, P = np.linspace(10, 22, 4000), 4800, 200, 0.8
RICKER = ll.models.density_fecundity(2, P=P)


@numba.njit(fastmath=True)
def plain_loop(values: Array) -> Array:
    states = np.empty((len(values), KEPT, 2))
    for k, fecundity in enumerate(values):
        young = old = 1.0
        for time_step in range(-TRANSIENT, KEPT):
            if time_step >= 0:
                states[k, time_step, 0], states[k, time_step, 1] = young, old
            total = young + old
            young, old = fecundity * total * math.exp(-total), P * young
    return states


def over_all_orbits(values: Array) -> Array:
    states = np.empty((KEPT, 2, len(values)))
    young = old = np.ones(len(values))
    for time_step in range(-TRANSIENT, KEPT):
        if time_step >= 0:
            states[time_step] = young, old
        total = young + old
        young, old = values * total * np.exp(-total), P * young
    return states.transpose(2, 0, 1)


def ours(threads: int) -> Callable[[Array], Array]:
    def diagram(values: Array) -> Array:
        os.environ["LESLIE_LIB_THREADS"] = str(threads)
        return ll.orbit_diagram(
            RICKER, [1, 1], {"F": values}, steps=KEPT, transient=TRANSIENT
        ).states

    return diagram


def main() -> None:
    contenders = {
        "plain numba loop": plain_loop,
        "NumPy over all orbits": over_all_orbits,
        "leslie_lib, one thread": ours(1),
        "leslie_lib, two threads": ours(2),
    }
    expected, regular = plain_loop(VALUES), VALUES < 19  # chaos would magnify the last digit
    for run in contenders.values():
        np.testing.assert_allclose(run(VALUES)[regular], expected[regular], rtol=1e-6)
    best = dict.fromkeys(contenders, math.inf)
    for _ in range(15):  # in turns, so that a busy moment does not fall on one of them
        for name, run in contenders.items():
            begun = time.perf_counter()
            run(VALUES)
            best[name] = min(best[name], time.perf_counter() - begun)

    print(f"{get_host_cpu_name()}, Python {platform.python_version()}, numba {numba.__version__}")
    print(f"Two-class Ricker diagram, {len(VALUES):,} values × {TRANSIENT + KEPT:,} steps")
    for name, seconds in best.items():
        each = 1e9 * seconds / (len(VALUES) * (TRANSIENT + KEPT))
        print(f"  {name:<26}{each:6.2f} ns a step {best['plain numba loop'] / seconds:6.1f}×")


if __name__ == "__main__":
    main()
