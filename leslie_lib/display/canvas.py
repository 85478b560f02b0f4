"""What all pictures share: colours, labels, and the view of a state."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import sympy as sp

from ..checks import Array
from ..models.formula import parse
from ..models.map import Map
from ..models.program import NUMPY, flatten

# Okabe and Ito's colours, as in book.mplstyle.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
GUIDE = {"color": "0.55", "linewidth": 0.8, "zorder": 0}

Show = str | Sequence[str] | None


def label(name: str) -> str:
    return f"${sp.latex(sp.Symbol(name))}$" if name.strip("_") == name else name


def new_axes(ax: Any, dimensions: int = 2) -> Any:
    if ax is not None:
        if (ax.name == "3d") != (dimensions == 3):
            raise ValueError(
                f"this picture has {dimensions} dimensions, unlike the axes; change show= "
                "or the axes' projection"
            )
        return ax
    import matplotlib.pyplot as plt  # slow, and not needed for computing

    return plt.figure(layout="constrained").add_subplot(
        projection="3d" if dimensions == 3 else None
    )


def view(model: Map, states: Array, show: Show) -> list[tuple[str, Array]]:
    """A label and the values for each formula in `show`; by default, for the one overall size."""
    symbols = {symbol.name: symbol for symbol in model.system.states}
    names = {"total": sp.Add(*symbols.values()), **symbols}
    if show is None:
        show = "total" if model.nonnegative and len(symbols) > 1 else model.states[0]
    columns = []
    for text in [show] if isinstance(show, str) else show:
        expression = parse(text, names, "show")
        program = flatten([expression], model.system.states)
        with np.errstate(all="ignore"):
            (values,) = program.run(list(np.moveaxis(states, -1, 0)), NUMPY)
        title = label(text) if text in symbols else f"${sp.latex(expression)}$"
        plain = text == "total" and text not in symbols
        columns.append(("total" if plain else title, np.broadcast_to(values, states.shape[:-1])))
    return columns


def one_view(model: Map, states: Array, show: Show) -> tuple[str, Array]:
    columns = view(model, states, show)
    if len(columns) != 1:
        raise ValueError(f"this picture shows one quantity; got show={show!r}")
    return columns[0]


def mention_failures(ax: Any, status: Array | str, what: str = "left out") -> None:
    """A gap in a picture must not pass for a result."""
    statuses = np.atleast_1d(status)
    kinds, counts = np.unique(statuses[statuses != "ok"], return_counts=True)
    if kinds.size:
        text = ", ".join(f"{count} {kind}" for kind, count in zip(kinds, counts, strict=True))
        ax.set_title(f"{what}: {text}", loc="right", fontsize="small", color=COLOURS[1])


def defaults(style: dict[str, Any], **usual: Any) -> dict[str, Any]:
    """The caller's matplotlib style over the usual one, with aliases such as lw resolved."""
    from matplotlib.cbook import normalize_kwargs
    from matplotlib.lines import Line2D

    return usual | normalize_kwargs(style, Line2D)


def legend_above(ax: Any, handles: Any = None) -> None:
    """A legend in a row over the axes, where it hides no data."""
    count = len(ax.get_legend_handles_labels()[0] if handles is None else handles)
    place = {"loc": "lower right", "bbox_to_anchor": (1, 1), "borderaxespad": 0, "frameon": False}
    legend = ax.legend(handles=handles, ncols=min(count, 4 if count < 5 else 3), **place)
    for key in legend.get_lines():
        key.set_markersize(max(key.get_markersize(), 4))
