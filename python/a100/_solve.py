"""Solves one instance or many."""

from collections.abc import Callable, Iterable, Iterator
from itertools import starmap
from typing import SupportsIndex

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._options import as_settings, as_text, check_callable
from ._tasks import as_task
from ._types import Instance, Progress, Result
from ._warn import warn, warn_once_each

Rows = ArrayLike | Iterable[Iterable[float]]


def _goes_on(answer: object) -> bool:
    return answer is not False and answer is not np.False_


def solve(
    points: Rows | Instance | None = None,
    *,
    matrix: Rows | None = None,
    metric: str | None = None,
    time: float | None = None,
    prove: bool | None = None,
    open: bool = False,
    start: SupportsIndex | None = None,
    end: SupportsIndex | None = None,
    fixed_edges: Rows | None = None,
    tour: ArrayLike | None = None,
    cache: int | str | None = None,
    policy: str | None = None,
    threads: int | None = None,
    seed: int = 0,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Finds a short tour, and bounds it or proves it optimal.

    Args:
        points: n rows of x and y, or of latitude and longitude; or an Instance.
        matrix: in place of points, n rows of n lengths; [i][j] is the length from i to j.
        metric: "EUCLIDEAN" (unrounded, the default), "GREAT_CIRCLE" (kilometres), or a TSPLIB
            name such as "EUC_2D".
        time: a budget in seconds, which is spent in full unless the tour is proven sooner.
        prove: True goes on until the tour is proven optimal, False skips the proof and the bound,
            and None makes a brief attempt.
        open: do not return to the first city.
        start: the index of the first city.
        end: the index of the last city of an open route.
        fixed_edges: pairs of indexes that must be neighbours in the tour.
        tour: a tour to start from.
        cache: the cache's bound, in slots or as text such as "64MB".
        policy: the cache's replacement policy, such as "lru".
        threads: by default one for each core, or just one for a small instance.
        seed: seeds every random choice.
        progress: gets a Progress up to ten times a second. If it returns False, the search ends
            with the best tour so far.

    Raises:
        ValueError: the input or an option is wrong.
    """
    if (points is None) == (matrix is None):
        raise ValueError("pass either points or matrix=")
    settings = as_settings(time, prove, open, start, end, cache, policy, threads, seed)
    check_callable(progress, "progress")
    cities = matrix if points is None else points
    task = as_task(cities, points is None, as_text(metric, "metric"), fixed_edges, tour)

    def report(stage: str, fraction: float, length: float, bound: float) -> bool:
        return progress is None or _goes_on(progress(Progress(stage, fraction, length, bound)))

    return Result(*_core.solve((task,), settings, warn, None if progress is None else report)[0])


def _each_instance(instances: object) -> Iterable[object]:
    # One conversion is quicker than one for each row of a tensor, and a mask survives it.
    if hasattr(instances, "__array__"):
        stack = np.asanyarray(instances)
        if stack.ndim != 3 and stack.size and not (stack.ndim == 1 and stack.dtype == object):
            raise ValueError(f"a stack of instances must have 3 dimensions, not {stack.ndim}")
        return list(stack)
    if isinstance(instances, Iterable) and not isinstance(instances, (str, bytes)):
        return instances
    raise ValueError(f"solve_many takes a stack or a list of instances, not {instances!r:.60}")


def solve_many(
    points: ArrayLike | Iterable[Rows | Instance] | None = None,
    *,
    matrices: ArrayLike | Iterable[Rows] | None = None,
    metric: str | None = None,
    time: float | None = None,
    prove: bool | None = None,
    open: bool = False,
    start: SupportsIndex | None = None,
    end: SupportsIndex | None = None,
    fixed_edges: Rows | None = None,
    cache: int | str | None = None,
    policy: str | None = None,
    threads: int | None = None,
    seed: int = 0,
    progress: Callable[[int, int], object] | None = None,
) -> list[Result]:
    """Solves many instances, spread over the cores, and returns their results in order.

    Each result is that of `solve` with threads=1. The keywords not named below are those of
    `solve`, and hold for each instance on its own.

    Args:
        points: an array of the shape (instances, n, 2), or any number of what `solve` takes.
        matrices: in place of points, a stack or any number of matrices.
        threads: how many instances are solved at a time; by default one for each core.
        progress: gets the number of instances that are finished, and the number in all.

    Raises:
        ValueError: an option is wrong, or an instance, whose index the message gives.
    """
    if (points is None) == (matrices is None):
        raise ValueError("pass either points or matrices=")
    settings = as_settings(time, prove, open, start, end, cache, policy, threads, seed)
    check_callable(progress, "progress")
    metric = as_text(metric, "metric")
    if isinstance(fixed_edges, Iterator):
        fixed_edges = list(fixed_edges)
    tasks = []
    for index, cities in enumerate(_each_instance(matrices if points is None else points)):
        try:
            tasks.append(as_task(cities, points is None, metric, fixed_edges, None))
        except ValueError as error:
            raise ValueError(f"instance {index}: {error}") from None

    def report(finished: int) -> None:
        if progress is not None:
            progress(finished, len(tasks))

    outcomes = _core.solve_many(tuple(tasks), settings, warn_once_each(), report)
    return list(starmap(Result, outcomes))
