"""Doing a list of jobs on the caller's thread and a few others, which are kept for next time."""

import os
import threading
from collections.abc import Callable, Iterable
from concurrent import futures
from contextvars import copy_context
from functools import cache

_MOST_THREADS = 1024


def in_threads(jobs: Iterable[Callable[[], None]], count: int, stop: Callable[[], None]) -> None:
    """After the first error, `stop` is called to cut the running jobs short, and no more begin."""
    waiting, lock = iter(jobs), threading.Lock()
    errors: list[BaseException] = []

    def fail(error: BaseException) -> None:
        errors.append(error)
        stop()

    def next_job() -> Callable[[], None] | None:
        with lock:
            return None if errors else next(waiting, None)

    def work() -> None:
        try:
            for job in iter(next_job, None):
                job()
        except BaseException as error:
            fail(error)

    helpers = []
    try:
        for _ in range(count - 1):
            # In the caller's context, where the progress meter is.
            helpers.append(_pool(os.getpid()).submit(copy_context().run, work))
        work()
        _wait_for(helpers)
    except BaseException as error:
        fail(error)
        _wait_for(helpers)
    if errors:
        raise errors[0]


@cache
def _pool(process: int) -> futures.ThreadPoolExecutor:
    """One for each process, since threads do not survive a fork. They start when first needed."""
    return futures.ThreadPoolExecutor(_MOST_THREADS, "leslie_lib")


def _wait_for(helpers: list[futures.Future]) -> None:
    # One that has not begun would find no job left.
    running = [helper for helper in helpers if not helper.cancel()]
    # With a timeout, because on Windows a bare wait does not hear Ctrl-C.
    while futures.wait(running, 0.2).not_done:
        pass
