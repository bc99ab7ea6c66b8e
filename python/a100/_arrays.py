"""Turns whatever holds numbers into the arrays that the C extension takes."""

from collections.abc import Iterator
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

_FLOAT64 = np.dtype(np.float64)


def _unmasked(values: object, name: str, diagonal_is_ignored: bool) -> NDArray[Any]:
    if isinstance(values, Iterator):
        values = list(values)
    try:
        # NumPy drops the masks of a list's rows.
        if isinstance(values, (list, tuple)) and np.ma.MaskedArray in set(map(type, values)):
            values = np.ma.stack(values)
        array = np.asarray(values)
    except (ValueError, TypeError) as error:
        raise ValueError(f"{name} must be an array with rows of one length: {error}") from None
    if isinstance(values, np.ma.MaskedArray):
        mask = _fields_as_columns(np.asarray(values.mask)).astype(bool)
        if diagonal_is_ignored and mask.ndim == 2:
            np.fill_diagonal(mask, False)
        if mask.any():
            raise ValueError(f"{name} has a masked value at {np.argwhere(mask)[0].tolist()}")
    return _fields_as_columns(array)


def _fields_as_columns(array: NDArray[Any]) -> NDArray[Any]:
    names = array.dtype.names
    if not names or array.ndim != 1:
        return array
    return np.column_stack([array[name].astype(object) for name in names])


def _check_real(array: NDArray[Any], name: str) -> None:
    if array.dtype.kind == "O":
        for place, value in np.ndenumerate(array):
            if not isinstance(value, (Real, Decimal, np.bool_)):
                where = f" at {list(place)}" if place else ""
                raise ValueError(f"{name} must hold real numbers, not {value!r:.60}{where}")
    elif array.dtype.kind not in "biuf":
        found = "text" if array.dtype.kind in "SU" else array.dtype
        raise ValueError(f"{name} must hold real numbers, not {found}")


def as_doubles(values: object, name: str, diagonal_is_ignored: bool = False) -> NDArray[np.float64]:
    """Copies only if it must.

    An integer that a double would round is far past the library's limit of 1e11, so the library
    refuses it.
    """
    if type(values) is np.ndarray and values.dtype is _FLOAT64 and values.flags.carray:
        return values
    array = _unmasked(values, name, diagonal_is_ignored)
    _check_real(array, name)
    try:
        doubles = array.astype(_FLOAT64, order="C", copy=False)
    except OverflowError:
        raise ValueError(f"{name} holds a number that is too large for a double") from None
    return doubles if doubles.flags.aligned else doubles.copy()


def as_indexes(values: object, name: str, count: int) -> NDArray[np.uint32]:
    """Checks that each value is the index of one of `count` cities."""
    array = as_doubles(list(values) if isinstance(values, (set, frozenset)) else values, name)
    wrong = array[~((array >= 0) & (array < count) & (array == np.floor(array)))]
    if wrong.size:
        raise ValueError(f"{name} must hold indexes from 0 to {count - 1}, not {wrong[0]:.15g}")
    return array.astype(np.uint32)
