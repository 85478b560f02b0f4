"""Sharing the orbits of a sweep among threads."""

import math
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from ..checks import whole_number
from .step import Step

_WORTH_A_THREAD = 2e7
_WORK_IN_A_SHARE = 2e9
_NUMBERS_IN_A_SHARE = 200_000


def thread_count() -> int:
    """LESLIE_LIB_THREADS, or else the processors that this process and its container may use."""
    if chosen := os.environ.get("LESLIE_LIB_THREADS"):
        return whole_number(int(chosen) if chosen.isdecimal() else chosen, "LESLIE_LIB_THREADS", 1)
    count = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    for files in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):  # no such controller, or no quota
            text = " ".join(Path("/sys/fs/cgroup", name).read_text() for name in files)
            quota, period = map(int, text.split())
            if quota > 0:
                count = min(count, math.ceil(quota / period))
    return count


def share_out(job: Callable[[slice], None], orbits: int, step: Step, steps: int) -> None:
    """Call `job` on slices that together cover the orbits."""
    work = orbits * steps * step.cost
    threads = thread_count() if work > _WORTH_A_THREAD else 1
    rounds = max(work / _WORK_IN_A_SHARE, orbits * step.rows / _NUMBERS_IN_A_SHARE) / threads
    size = step.width * math.ceil(orbits / step.width / (threads * math.ceil(rounds)))
    shares = [slice(first, first + size) for first in range(0, orbits, size)]
    if threads == 1 or len(shares) == 1:
        for share in shares:
            job(share)
        return
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(job, shares))  # on an error or Ctrl-C, map cancels what has not begun
