"""Checks the keywords as far as C's types cannot. The library checks the rest."""

import operator
from typing import TYPE_CHECKING, Any, SupportsIndex

import numpy as np

if TYPE_CHECKING:
    from ._core import Settings

_PROVE = {None: 0, True: 1, False: 2}
_MOST_SECONDS = 1e9
_MOST_THREADS = 1024


def as_text(value: object, name: str) -> str | None:
    if value is None or isinstance(value, str):
        return value
    raise ValueError(f"{name} must be a string, not {value!r:.60}")


def check_callable(value: object, name: str) -> None:
    if value is not None and not callable(value):
        raise ValueError(f"{name} must be a function, not {value!r:.60}")


def _as_whole(value: Any, name: str, least: int, most: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise ValueError(f"{name} must be an integer, not {value!r:.60}") from None
    if not least <= number <= most:
        limit = f"at least {least}" if number < least else f"at most {most}"
        raise ValueError(f"{name} must be {limit}, not {number}")
    return number


def _as_seconds(time: Any) -> float:
    is_number = isinstance(time, (float, int, np.floating, np.integer))
    if not (is_number and 0 < time <= _MOST_SECONDS):
        raise ValueError(f"time must be a number of seconds above 0 and up to 1e9, not {time!r}")
    return float(time)


def as_settings(
    time: float | None,
    prove: bool | None,
    open: bool,
    start: SupportsIndex | None,
    end: SupportsIndex | None,
    cache: int | str | None,
    policy: str | None,
    threads: int | None,
    seed: int,
) -> "Settings":
    if prove not in (None, True, False):
        raise ValueError(f"prove must be True, False or None, not {prove!r:.60}")
    if open not in (False, True):
        raise ValueError(f"open must be True or False, not {open!r:.60}")
    if end is not None and not open:
        raise ValueError("only an open route has an end, so pass open=True")
    if cache is not None and not isinstance(cache, str):
        cache = str(_as_whole(cache, "cache", 1, 2**64 - 1))
    return (
        0.0 if time is None else _as_seconds(time),
        _PROVE[prove],
        open,
        -1 if start is None else _as_whole(start, "start", 0, 2**32 - 1),
        -1 if end is None else _as_whole(end, "end", 0, 2**32 - 1),
        cache,
        as_text(policy, "policy"),
        0 if threads is None else _as_whole(threads, "threads", 1, _MOST_THREADS),
        _as_whole(seed, "seed", 0, 2**64 - 1),
    )
