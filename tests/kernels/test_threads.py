import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest

import leslie_lib as ll
from leslie_lib.kernels.threads import in_threads

FORKED = """
import os, threading
from leslie_lib.kernels.threads import in_threads

def meet():
    in_threads([threading.Barrier(2, timeout=20).wait] * 2, 2, print)

meet()
if not os.fork():
    meet()
    print("met", flush=True)
    os._exit(0)
os.wait()
"""


def test_each_job_is_done_once_whoever_else_is_calling():
    def call(_):
        done = []
        in_threads((partial(done.append, k) for k in range(500)), 3, pytest.fail)
        return sorted(done)

    with ThreadPoolExecutor(4) as callers:
        assert list(callers.map(call, range(20))) == [list(range(500))] * 20


@pytest.mark.parametrize("in_the_caller", [True, False])
def test_the_first_error_stops_the_rest_and_is_the_one_raised(in_the_caller):
    caller, both, stopped = threading.get_ident(), threading.Barrier(2), threading.Event()
    ended = []

    def job():
        both.wait(20)
        if (threading.get_ident() == caller) == in_the_caller:
            raise KeyError
        ended.append(stopped.wait(20))
        raise IndexError

    with pytest.raises(KeyError):
        in_threads([job, job, lambda: ended.append("begun too late")], 2, stopped.set)
    assert ended == [True]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_forked_process_gets_threads_of_its_own():
    assert subprocess.check_output([sys.executable, "-c", FORKED], text=True) == "met\n"


@pytest.mark.parametrize("count", [17, 18, 33, 100, 101])
def test_every_orbit_lands_in_its_own_row(count, monkeypatch):
    monkeypatch.setattr("leslie_lib.kernels.sharing._WORTH_A_THREAD", 0)
    model, rates = ll.Map({"x": "x + a"}, {"a": 1}), np.arange(count)
    for threads in "2", "3", "40":
        monkeypatch.setenv("LESLIE_LIB_THREADS", threads)
        states = ll.orbit_diagram(model, [0], {"a": rates}, steps=3, transient=5).states
        assert (states[..., 0] == np.outer(rates, [5, 6, 7])).all()
