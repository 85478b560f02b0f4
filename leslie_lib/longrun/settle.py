"""Sorting many starts by the attractor that each reaches, discovering those on the way."""

from dataclasses import replace

import numpy as np

from ..checks import Array
from ..kernels.batch import Batch, step_for
from ..kernels.threads import share_out
from ..models.map import Map
from .fate import Attractor, fate, on_repelling_boundary
from .traps import Trap

DIVERGED, UNDECIDED, _PENDING = -1, -2, -3
MOST_ATTRACTORS = 64
_SCOUTS = 64
_MOST_FAILURES = 6
_WORK_IN_A_ROUND = 1e11


class Settler:
    """All orbits advance on the fast path until a trap holds them; a few scouts run ahead."""

    def __init__(self, model: Map, starts: Array, patience: int) -> None:
        self.model, self.patience, self.step = model, patience, step_for(model)
        typical = abs(starts).mean(axis=0)
        self.typical = np.where(typical > 0, typical, typical.max() or 1)
        self.traps: list[Trap] = []
        self.failures = 0.0

    def label(self, starts: Array) -> Array:
        """For each start, the index of its attractor, DIVERGED or UNDECIDED."""
        labels = np.full(len(starts), UNDECIDED, np.int16)
        pending, states, elapsed = np.arange(len(starts)), starts.copy(), 0
        while pending.size and elapsed < self.patience:
            steps = max(48, elapsed)
            if elapsed > 1000 and steps * pending.size * self.step.cost > _WORK_IN_A_ROUND:
                break
            if not elapsed or elapsed > 300:
                self._scout(states)
            found = self._advance(states, steps)
            if self.model.nonnegative and elapsed > 300:
                waiting = np.flatnonzero(found == _PENDING)
                found[waiting[on_repelling_boundary(self.model, states[waiting])]] = UNDECIDED
            done = found != _PENDING
            labels[pending[done]] = found[done]
            pending, states, elapsed = pending[~done], states[~done], elapsed + steps
        return labels

    def ranked(self, labels: Array, counted: Array | slice) -> tuple[tuple[Attractor, ...], Array]:
        """The attractors reached, by their share of the `counted` starts, and labels to match."""
        reached = np.unique(labels[labels >= 0])
        shares = np.array([(labels[counted] == k).mean() for k in reached])
        order = np.argsort(-shares, kind="stable")
        renumber = np.array([*range(len(self.traps)), UNDECIDED, DIVERGED], labels.dtype)
        renumber[reached[order]] = np.arange(len(order))
        found = (replace(self.traps[reached[k]].attractor, share=float(shares[k])) for k in order)
        return tuple(found), renumber[labels]

    def _advance(self, states: Array, steps: int) -> Array:
        """Move the states on, in place, and label those that have arrived."""
        found = np.full(len(states), _PENDING, np.int16)

        def run(share: slice) -> None:
            batch = Batch(self.step, states[share], self.model._values)
            batch.advance(steps)
            now, own = batch.states, found[share]
            own[~batch.alive] = DIVERGED
            for label, trap in enumerate(self.traps):
                waiting = np.flatnonzero(own == _PENDING)
                held = waiting[trap.holds(now[waiting])]
                if held.size and not trap.is_cycle:
                    # An orbit can brush a curve or chaos on its way elsewhere, so look again.
                    later = Batch(self.step, now[held], self.model._values)
                    later.advance(257)
                    held = held[trap.holds(later.states) & later.alive]
                own[held] = label
            states[share] = now

        share_out(run, len(states), self.step, steps + 200)
        return found

    def _scout(self, states: Array) -> None:
        chosen = np.random.default_rng(0).choice(len(states), min(_SCOUTS, len(states)), False)
        scouts = states[chosen]
        for steps in (2000, 6000, 50, 50):
            scouts = scouts[self._advance(scouts, steps) == _PENDING] if len(scouts) else scouts
        if self.model.nonnegative:
            scouts = scouts[~on_repelling_boundary(self.model, scouts)]
        while len(scouts) and self.failures < _MOST_FAILURES:
            end, scouts = fate(self.model, scouts[0], self.patience), scouts[1:]
            if end.kind in ("diverged", "undecided"):
                # An exponent is measured only when all patience has been spent.
                self.failures += 0.05 if np.isnan(end.lyapunov) else 1
                continue
            if any(trap.absorbs(end) for trap in self.traps):
                return  # the others are probably slow too; their turn will come
            if len(self.traps) == MOST_ATTRACTORS:
                raise RuntimeError(
                    f"there are over {MOST_ATTRACTORS} attractors; take fewer starts"
                )
            self.traps.append(Trap(end, self.typical))
            for _ in range(4):
                scouts = scouts[self._advance(scouts, 50) == _PENDING] if len(scouts) else scouts
