"""A progress bar for long work."""

import os
import sys
from typing import Any

STATIC = "LESLIE_LIB_STATIC"  # set while the site is built
_DELAY = 1.0


def progress(total: float, title: str) -> Any:
    """It appears after a second, in a terminal or a notebook only, and leaves nothing behind."""
    from tqdm.auto import tqdm

    watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    return tqdm(
        total=total,
        desc=title,
        delay=_DELAY,
        leave=False,
        disable=bool(os.environ.get(STATIC)) or not watched,
        bar_format="{l_bar}{bar}| {elapsed}<{remaining}",
    )
