"""A progress bar for long work, and a way to stop that work in every thread."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

STATIC = "LESLIE_LIB_STATIC"  # set while the site is built
_DELAY = 1.0


class Meter:
    """Its bar appears after a second, in a terminal or a notebook only, and leaves nothing.

    Work inside other work has no bar of its own, and only keeps the outer one alive.
    """

    def __init__(self, total: float, title: str, outer: "Meter | None") -> None:
        self.total, self.title, self.outer = total, title, outer
        self.done, self.begun, self.cancelled = 0.0, time.monotonic(), False
        self.bar: Any = None
        self._lock = threading.Lock()

    def add(self, amount: float) -> None:
        if self.cancelled:
            raise CancelledError
        if self.outer:
            self.outer.add(0)
            return
        with self._lock:
            self.done = min(self.total, self.done + amount)
            if self.bar is None and time.monotonic() - self.begun > _DELAY and _is_watched():
                from tqdm.auto import tqdm

                form = "{l_bar}{bar}| {remaining} left"
                self.bar = tqdm(
                    desc=self.title,
                    total=self.total,
                    initial=self.done,
                    leave=False,
                    bar_format=form,
                )
            if self.bar is not None:
                self.bar.update(self.done - self.bar.n)

    def cancel(self) -> None:
        self.cancelled = True


_METER: ContextVar[Meter | None] = ContextVar("meter", default=None)


@contextmanager
def metered(total: float, title: str = "iterating", *, by_steps: bool = True) -> Iterator[Meter]:
    """With `by_steps`, the kernels report the steps that they take; else the caller adds."""
    meter = Meter(total, title, _METER.get())
    token = _METER.set(meter if by_steps else Meter(0, "", meter))
    try:
        yield meter
    finally:
        _METER.reset(token)
        if meter.bar is not None:
            meter.bar.close()


def report_steps(steps: float) -> None:
    if meter := _METER.get():
        meter.add(steps)


def _is_watched() -> bool:
    terminal = sys.stderr is not None and sys.stderr.isatty()
    return (terminal or "ipykernel" in sys.modules) and not os.environ.get(STATIC)
