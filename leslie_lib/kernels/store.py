"""The folder of compiled kernels. An entry appears whole or not at all, and carries a checksum."""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import platformdirs

MOST_BYTES = 200_000_000
T = TypeVar("T")


def cache_folder() -> Path:
    """A folder that nobody else can write to, since what is loaded from it is run."""
    chosen = os.environ.get("LESLIE_LIB_CACHE")
    folder = (Path(chosen) if chosen else platformdirs.user_cache_path("leslie_lib")) / "kernels"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = folder.lstat()
    if hasattr(os, "getuid") and (status.st_uid != os.getuid() or status.st_mode & 0o022):
        raise PermissionError(f"{folder} is not private")
    return folder


def with_entry(name: str, source: str, load: Callable[[Path], T]) -> T:
    """Call `load` on the entry's source file, beside which numba reads or writes its code."""
    entry = cache_folder() / name
    if entry.exists():
        with suppress(OSError):
            if (entry / "checksum").read_bytes() == _checksum(entry):
                with suppress(OSError):  # a read-only cache still serves
                    os.utime(entry)
                return load(entry / "kernel.py")
        shutil.rmtree(entry, ignore_errors=True)
    draft = Path(tempfile.mkdtemp(prefix="kernel_draft_", dir=entry.parent))
    try:
        (draft / "kernel.py").write_text(source)
        kernel = load(draft / "kernel.py")
        with suppress(OSError):  # another process may have been first
            (draft / "checksum").write_bytes(_checksum(draft))
            draft.rename(entry)
            _prune(entry.parent)
        return kernel
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _checksum(entry: Path) -> bytes:
    return hashlib.sha256(b"".join(p.read_bytes() for p in sorted(entry.rglob("*.nb?")))).digest()


def _prune(folder: Path) -> None:
    """Drop the entries that have gone unused the longest."""
    total = 0
    for entry in sorted(folder.glob("kernel_*"), key=lambda path: -path.stat().st_mtime):
        total += sum(path.stat().st_size for path in entry.rglob("*"))
        if total > MOST_BYTES:
            shutil.rmtree(entry, ignore_errors=True)
