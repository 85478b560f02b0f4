"""Whether a computed orbit can be believed."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
import sympy as sp

from ..checks import Array
from ..kernels.batch import Batch, step_for
from ..kernels.step import DIVERGED, FAINT
from ..models.derivatives import along
from ..models.map import Map
from ..models.program import Program, flatten
from ..models.system import System

STATUS = np.dtype("<U9")

# To settle, and to measure; the second is a whole number of turns of any short cycle.
_PROBE_STEPS = (120, 2520)


def status_of(model: Map, batch: Batch, starts: Array, values: Array, steps: int) -> Array:
    """The status of each orbit of a batch that has taken `steps` steps from `starts`."""
    status = np.full(batch.count, "ok", STATUS)
    states, alive = batch.states, batch.alive
    if not alive.all():
        status[~alive] = _reason_for_leaving(model, states[~alive], values[~alive])

    # A class that empties by underflow is harmless if it would never have come back.
    faded, faint = batch.faded, abs(states) < FAINT
    if not (faded.any() or faint.any()):
        return status
    remains = np.where(faded[:, None] | faint, 0, states)
    emptied = (remains == 0).sum(axis=1) > (starts == 0).sum(axis=1)
    suspects = np.flatnonzero(alive & emptied)
    if suspects.size:
        suspects = suspects[would_recover(model, remains[suspects], values[suspects])]
    if suspects.size:
        lost = _underflows(model, starts[suspects], values[suspects], steps)
        status[suspects[lost]] = "underflow"
    return status


def _reason_for_leaving(model: Map, states: Array, values: Array) -> Array:
    with np.errstate(all="ignore"):
        images = model.system.evaluate(states, values)
        diverged = np.nansum(abs(images), axis=1) >= DIVERGED / 2
    # An infinity from 1/0 or log(0) is no divergence, and a NaN from ∞ - ∞ after overflow is.
    odd = np.flatnonzero(~np.isfinite(images).all(axis=1))
    for fault, verdict in (("over", True), ("divide", False)):
        doubtful = odd[diverged[odd] != verdict]
        if _raises(fault, model, states[doubtful], values[doubtful]):
            for k in doubtful:
                if _raises(fault, model, states[k], values[k]):
                    diverged[k] = verdict
    return np.where(diverged, "diverged", "undefined")


def _raises(fault: str, model: Map, states: Array, values: Array) -> bool:
    try:
        with np.errstate(all="ignore", **{fault: "raise"}):  # type: ignore[arg-type]
            model.system.evaluate(states, values)
    except FloatingPointError:
        return True
    return False


def would_recover(model: Map, states: Array, values: Array) -> Array:
    """Whether a trace put into the empty classes grows, for as long as they stay empty."""
    batch = Batch(
        replace(step_for(model, 1), tangent_program=_trace_program(model.system)), states, values
    )
    vectors = (states == 0)[:, None].astype(float)
    with np.errstate(all="ignore"):
        for steps in _PROBE_STEPS:
            batch.set_tangents(
                vectors / np.maximum(abs(vectors).sum(axis=2, keepdims=True), 1e-300)
            )
            batch.advance(steps)
            vectors, powers = batch.tangents()
        growth = powers[:, 0] * np.log(2) + np.log(abs(vectors).sum(axis=(1, 2)))
    return ~(growth <= 1e-6)  # a NaN, from a slope of ∞ at 0, counts as growth


@lru_cache(64)
def _trace_program(system: System) -> Program:
    """The tangent map, kept only in the classes that are empty after the step."""
    trace = {state: sp.Symbol(f"0:{state.name}") for state in system.states}
    slopes = zip(along(system.expressions, trace), system.expressions, strict=True)
    kept = [slope * (1 - sp.sign(formula, evaluate=False) ** 2) for slope, formula in slopes]
    return flatten(kept, [*system.states, *system.parameters, *trace.values()])


def _underflows(model: Map, starts: Array, values: Array, steps: int) -> Array:
    """Replay the orbits to tell underflow from an exact zero, such as 4x(1 - x) at x = 1."""
    lost = np.zeros(len(starts), bool)
    pending, states, stride = np.arange(len(starts)), starts, 64
    while steps > 0 and pending.size:
        stride = min(steps, 2 * stride, 1 + 2_000_000 // states.size)
        record = np.empty((len(pending), stride + 1, states.shape[1]))
        record[:, 0] = states
        Batch(step_for(model), states, values[pending]).advance(stride, record[:, 1:])
        for k, orbit in zip(pending, record, strict=True):
            lost[k] = _raises("under", model, orbit[:-1], values[k])
        states, pending = record[~lost[pending], -1], pending[~lost[pending]]
        steps -= stride
    return lost
