"""The base of every result: frozen, and readable when printed."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any, NoReturn, TypeVar, dataclass_transform

import numpy as np

T = TypeVar("T")


class FrozenDict(dict[str, T]):
    """A dict that cannot be changed, and unlike a mapping proxy can be pickled."""

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("this dict is read-only; model.at(...) gives a model with other values")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)


@dataclass_transform(frozen_default=True, eq_default=False)
class Record:
    """Subclasses become frozen dataclasses whose arrays are read-only."""

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True, eq=False, repr=False)(cls)

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def _title(self) -> str:
        return type(self).__name__

    def _shown(self) -> Iterable[str]:
        names = (field.name for field in fields(self))  # type: ignore[arg-type]
        return [name for name in names if name != "model" and not name.startswith("_")]

    def __repr__(self) -> str:
        rows = {name: describe(getattr(self, name)) for name in self._shown()}
        width = max(map(len, rows), default=0)
        indent = "\n" + " " * (width + 4)
        lines = [f"  {name:<{width}}  " + text.replace("\n", indent) for name, text in rows.items()]
        return "\n".join([self._title(), *lines])


def describe(value: Any) -> str:
    """A short text for a field: large arrays by their shape, labels by their counts."""
    if isinstance(value, np.ndarray):
        if value.dtype.kind == "U":
            labels, counts = np.unique(value, return_counts=True)
            return ", ".join(f"{n} {label}" for label, n in zip(labels, counts, strict=True))
        if value.size > 24:
            return f"array of shape {value.shape}"
        return np.array2string(value, precision=6, suppress_small=False, max_line_width=64)
    if isinstance(value, Mapping):
        return ", ".join(f"{name} = {describe(item)}" for name, item in value.items())
    if isinstance(value, tuple):
        return "\n".join(map(describe, value)) or "none"
    return f"{value:.7g}" if isinstance(value, float | complex) else str(value)
