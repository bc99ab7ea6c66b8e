"""The C extension. Arrays are aligned, contiguous and in the machine's byte order."""

from collections.abc import Callable
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Task = tuple[
    NDArray[np.float64],  # points or a matrix
    bool,  # whether it is a matrix
    str | None,  # metric
    NDArray[np.float64] | None,  # third coordinates
    NDArray[np.uint32] | None,  # fixed edges
    NDArray[np.uint32] | None,  # a tour to start from
    NDArray[np.int64],  # receives the tour
]

# Seconds, a100_prove, open, start and end (-1 for none), cache size, policy, threads and seed.
Settings = tuple[float, int, bool, int, int, str | None, str | None, int, int]

# The fields of Result.
Outcome = tuple[
    NDArray[np.int64], float, float, bool, Literal["time", "progress"] | None,
    int, int, int, int, int, int,
]

# Takes the index of the task and the message.
OnWarning = Callable[[int, str], None]


def solve(
    tasks: tuple[Task],
    settings: Settings,
    on_warning: OnWarning,
    on_progress: Callable[[str, float, float, float], bool] | None,
    /,
) -> list[Outcome]: ...


def solve_many(
    tasks: tuple[Task, ...],
    settings: Settings,
    on_warning: OnWarning,
    on_progress: Callable[[int], object] | None,
    /,
) -> list[Outcome]: ...


def read(
    path: bytes,
    metric: str | None,
    columns: str | None,
    encoding: str | None,
    decimal: str | None,
    on_warning: OnWarning,
    /,
) -> tuple[
    str,  # name
    str,  # metric
    bytearray | None,  # points
    bytearray | None,  # third coordinates
    bytearray | None,  # matrix
    bytearray,  # ids
    list[str] | None,  # labels
    bytearray | None,  # fixed edges
]: ...


def version() -> str: ...
