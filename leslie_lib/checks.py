"""Checks of a caller's input, with errors that name the value and the mend."""

import difflib
import numbers
import reprlib
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def unknown(kind: str, name: object, known: Iterable[str]) -> ValueError:
    """The error for a name that is not among `known`, with the nearest one that is."""
    names = list(known)
    if not names:
        return ValueError(f"unknown {kind} {name!r}; there are none")
    by_lower_case = {other.lower(): other for other in names}
    nearest = difflib.get_close_matches(str(name).lower(), by_lower_case, n=1, cutoff=0.4)
    hint = f"did you mean {by_lower_case[nearest[0]]!r}? " if nearest else ""
    listed = ", ".join(names[:30]) + (", …" if len(names) > 30 else "")
    return ValueError(f"unknown {kind} {name!r}; {hint}Known: {listed}")


def finite_array(value: Any, what: str) -> Array:
    """A new array of floats, all of them real and finite."""
    try:
        given = np.asarray(value)
        if given.dtype.kind not in "biufO" or np.ma.is_masked(value):
            raise TypeError
        array = given.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(
            f"{what} must be real numbers, in rows of equal length; got {reprlib.repr(value)}"
        ) from None
    if not np.isfinite(array).all():
        place = np.argwhere(~np.isfinite(array))[0]
        where = f" at index {', '.join(map(str, place))}" if array.ndim else ""
        found = "NaN" if np.isnan(array[tuple(place)]) else "an infinity"
        raise ValueError(f"{what} must be finite, but holds {found}{where}")
    return array


def finite_number(value: Any, what: str) -> float:
    if isinstance(value, str) or np.ndim(value):
        raise ValueError(f"{what} must be a single number; got {reprlib.repr(value)}")
    return float(finite_array(value, what))


def whole_number(value: Any, what: str, least: int, most: int | None = None) -> int:
    """`value` as an int; 1e6 counts as whole."""
    whole = isinstance(value, numbers.Real) and not isinstance(value, bool) and value % 1 == 0
    if not whole or value < least or (most is not None and value > most):
        span = f"at least {least}" if most is None else f"from {least} to {most}"
        raise ValueError(f"{what} must be a whole number, {span}; got {value!r}")
    return int(value)


def square_matrix(value: Any, what: str) -> Array:
    matrix = finite_array(value, what)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or not matrix.size:
        raise ValueError(
            f"{what} must be square, with at least one row; its shape is {matrix.shape}"
        )
    return matrix
