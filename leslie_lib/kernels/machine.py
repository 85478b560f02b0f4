"""What this process may use of its machine, which in a container is less than all of it."""

import math
import os
from contextlib import suppress
from pathlib import Path

import psutil

from ..checks import whole_number


def _limits(*alternatives: tuple[str, ...]) -> list[list[int]]:
    found = []
    for files in alternatives:
        with suppress(OSError, ValueError):  # no such controller, or no limit
            text = " ".join(Path("/sys/fs/cgroup", name).read_text() for name in files)
            found.append([int(word) for word in text.split()])
    return [numbers for numbers in found if numbers and numbers[0] > 0]


def thread_count() -> int:
    if chosen := os.environ.get("LESLIE_LIB_THREADS"):
        return whole_number(int(chosen) if chosen.isdecimal() else chosen, "LESLIE_LIB_THREADS", 1)
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    quotas = _limits(("cpu.max",), ("cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"))
    return min([count or 1, *(math.ceil(quota / period) for quota, period in quotas)])


def check_fits(size: int) -> None:
    """Refuse a result of `size` bytes now, and not after the work or by the system's hand."""
    if size > 10**8:
        caps = _limits(("memory.max",), ("memory/memory.limit_in_bytes",))
        memory = min([psutil.virtual_memory().total, *(cap for (cap,) in caps)])
        if size > memory:
            raise ValueError(
                f"the result would take {size / 1e9:,.1f} GB, but there are {memory / 1e9:,.1f} GB "
                "of memory; ask for fewer values or steps"
            )
