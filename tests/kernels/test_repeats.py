"""Setting aside the orbits that repeat themselves must change nothing but the time."""

import numpy as np
import pytest

import leslie_lib as ll
from leslie_lib.kernels.batch import Batch, step_for
from leslie_lib.progress import metered

# Between them: cycles, chaos, divergence, an undefined step, underflow, and a sign of zero.
CASES = {
    "ricker": (ll.Map({"x": "a*(x + y)*exp(-x - y)", "y": "0.8*x"}, {"a": 1}), (0.01, 25)),
    "logistic": (ll.Map({"x": "a*x*(1 - x)"}, {"a": 1}), (-2.2, 4.2)),
    "logarithm": (ll.Map({"x": "log(x) + a"}, {"a": 1}), (0.999, 1.01)),
    "linear": (ll.Map({"x": "a*x"}, {"a": 1}), (-1.5, 1.5)),
}


@pytest.fixture(autouse=True)
def frequent_looks(monkeypatch):
    monkeypatch.setattr("leslie_lib.kernels.batch._WORK_BETWEEN_LOOKS", 1)


@pytest.mark.parametrize("case", CASES)
def test_the_end_is_that_of_every_step_taken(case):
    (model, span), random = CASES[case], np.random.default_rng(6)
    for steps in [479, 480, 481, *random.integers(500, 6000, 4).tolist(), 30_011]:
        count, n = random.integers(1, 150), len(model.states)
        starts, values = random.uniform(0.1, 1, (count, n)), random.uniform(*span, (count, 1))
        quick, whole = (Batch(step_for(model), starts, values) for _ in range(2))
        with metered(10 * count * steps) as meter:
            quick.advance(steps)
        whole.advance(steps, np.empty((count, steps, n)))
        assert quick.states.tobytes() == whole.states.tobytes()
        assert (quick.alive == whole.alive).all() and (quick.faded == whole.faded).all()
        assert meter.done == count * steps


@pytest.mark.parametrize("period", [2, 7, 13])
def test_a_cycle_keeps_its_phase_over_more_steps_than_could_be_taken(period):
    ring = ll.Map({f"x{k}": f"x{(k + 1) % period}" for k in range(period)})
    steps = 10**15 + 3
    (end,) = ll.orbit(ring, np.arange(period), transient=steps, steps=1).states
    assert end.tolist() == [(k + steps) % period for k in range(period)]


def test_a_slow_drift_is_no_repeat():
    creep = ll.Map({"x": "x + a", "y": "y/2"}, {"a": 2.0**-52})
    assert ll.orbit(creep, [1, 0], transient=10**5, steps=1).states[0, 0] == 1 + 10**5 * 2.0**-52


def test_orbits_dealt_out_to_threads_return_to_their_places(monkeypatch):
    model, span = CASES["ricker"]
    found = []
    for threads in "1", "3":
        monkeypatch.setenv("LESLIE_LIB_THREADS", threads)
        found.append(ll.orbit_diagram(model, [[1, 1], [2, 0]], {"a": np.linspace(*span, 301)}))
    assert found[0].states.tobytes() == found[1].states.tobytes()
    assert (found[0].status == found[1].status).all()
