"""What an orbit does at each point of a plane of parameters."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from ..checks import Array, whole_number
from ..kernels.batch import Batch, step_for
from ..kernels.machine import check_fits
from ..kernels.sharing import share_out
from ..kernels.step import FAINT
from ..models.map import Map
from ..records import Record
from .exponents import measure_exponents
from .status import STATUS, status_of
from .sweep import Sweep

MOST_PERIOD = 64
_TRIES = 3
_ORBITS_AT_ONCE = 2048


class Regimes(Record):
    """The `kind`, `period` and largest `exponent` at each point of the `sweep`.

    The kinds are those of an :class:`.Attractor`. `period` is that of a cycle, and else 0.

    >>> logistic = ll.Map({"x": "r*x*(1 - x)"}, {"r": 2.5})
    >>> ll.regimes(logistic, [0.3], {"r": [2.5, 3.2, 3.835]}).period.tolist()
    [1, 2, 3]
    """

    model: Map
    sweep: Mapping[str, Array]
    kind: Array
    period: Array
    exponent: Array


def regimes(
    model: Map,
    start: ArrayLike,
    sweep: Mapping[str, ArrayLike],
    *,
    steps: int = 4000,
    transient: int = 4000,
    executor: Any = None,
) -> Regimes:
    """Tell cycles, closed curves, chaos and divergence apart over a grid of parameters.

    The arguments are as for :func:`.lyapunov`. An orbit that has not settled gets two more
    runs, each four times as long, and is then undecided; so is a period above 64.

    >>> logistic = Map({"x": "r*x*(1 - x)"}, {"r": 2})
    >>> chart = regimes(logistic, [0.3], {"r": [2.9, 3.5, 3.9, 4.5]})
    >>> chart.kind.tolist(), chart.period.tolist()
    (['cycle', 'cycle', 'chaos', 'diverged'], [1, 4, 0, 0])

    Notes
    -----
    This is quicker than :func:`.attractor` at each point, and less sure. A cycle must repeat
    itself to 1e-7 and have a negative exponent. A curve must have an exponent near zero and a
    steady shape, which a torus has too. Transient chaos longer than the run counts as chaos.
    """
    grid = Sweep(model, start, sweep)
    steps, transient = whole_number(steps, "steps", 500), whole_number(transient, "transient", 0)
    if not grid.axes:
        raise ValueError("the sweep must give values of parameters: {'F': values, 'P': values}")
    check_fits(grid.size * (STATUS.itemsize + 2 + 8))
    kind, period = np.empty(grid.size, STATUS), np.zeros(grid.size, np.int16)
    exponent = np.empty(grid.size)

    job, outputs = partial(_fill, model, transient, steps), [kind, period, exponent]
    share_out(job, grid.orbits, outputs, step_for(model, 1), transient + steps, executor)
    return Regimes(model, grid.axes, *(a.reshape(grid.shape) for a in (kind, period, exponent)))


def _fill(
    model: Map, transient: int, steps: int, starts: Array, values: Array, *outputs: Array
) -> None:
    for first in range(0, len(starts), _ORBITS_AT_ONCE):
        pending = np.arange(first, min(first + _ORBITS_AT_ONCE, len(starts)))
        states = starts[pending]
        for factor in 4 ** np.arange(_TRIES):
            lengths = int(transient * factor), int(steps * factor)
            *found, states, hopeful = _classify(model, states, values[pending], *lengths)
            for output, part in zip(outputs, found, strict=True):
                output[pending] = part
            pending, states = pending[hopeful], states[hopeful]
            if not pending.size:
                break


def _classify(
    model: Map, starts: Array, values: Array, transient: int, steps: int
) -> tuple[Array, Array, Array, Array, Array]:
    """Kind, period, exponent, last state, and whether a longer run may decide, for each orbit."""
    early, late = np.empty((2, len(starts), 2 * MOST_PERIOD + 1, starts.shape[1]))
    settling = Batch(step_for(model), starts, values)
    settling.advance(transient)
    settling.advance(early.shape[1], early)
    batch = Batch(step_for(model, 1), settling.states, values)
    exponent, error = (column[:, 0] for column in measure_exponents(batch, 200, steps))
    batch.advance(late.shape[1], late)
    batch.inherit_fading(settling)
    status = status_of(model, batch, starts, values, transient + steps + 200 + 2 * late.shape[1])

    with np.errstate(all="ignore"):
        # A class that is dying out is measured against its start.
        scale = np.maximum(abs(late[:, ::5]).max(axis=1), 1e-6 * abs(starts)) + FAINT
        gaps = np.zeros((len(starts), MOST_PERIOD))
        for k in range(starts.shape[1]):
            returns = late[:, -2 : -MOST_PERIOD - 2 : -1, k] - late[:, -1:, k]
            np.maximum(gaps, abs(returns) / scale[:, k, None], out=gaps)
        period = 1 + (gaps <= np.maximum(1e-7, gaps.min(axis=1, keepdims=True))).argmax(axis=1)
        first, last = (_mean_return(window, period, scale) for window in (early, late))
        repeats = last < 1e-7
        # Near a flip, a slow approach to period p repeats itself after 2p; it is still far off.
        distance = 100 * last / -np.expm1(exponent * period)
        shorter = (np.arange(1, MOST_PERIOD + 1) < period[:, None]) & (gaps < distance[:, None])
        # On a curve, tangent vectors grow and shrink only by a bounded factor.
        flat = abs(exponent) * steps < 3
        conditions = {
            "diverged": (status == "diverged") | (status == "undefined"),
            "undecided": status != "ok",
            "cycle": repeats & (exponent * steps < -1) & ~shorter.any(axis=1),
            "curve": ~repeats & flat & (abs(last - first) < 0.1 * last) & (starts.shape[1] > 1),
            "chaos": ~repeats & (exponent > 3 * error) & (exponent * steps > 10),
        }
    kind = np.select(list(conditions.values()), list(conditions), "undecided")
    hopeful = (kind == "undecided") & (status == "ok")
    exponent[status != "ok"] = np.nan
    return kind, np.where(kind == "cycle", period, 0), exponent, batch.states, hopeful


def _mean_return(window: Array, period: Array, scale: Array) -> Array:
    """How far the orbit is from repeating itself after `period` steps, on average."""
    stretches = sliding_window_view(window, (MOST_PERIOD, window.shape[2]), axis=(1, 2))[:, :, 0]
    change = stretches[np.arange(len(window)), period] - stretches[:, 0]
    return np.sqrt(
        np.einsum("otn,otn,on->o", change, change, np.minimum(scale**-2.0, 1e300)) / MOST_PERIOD
    )
