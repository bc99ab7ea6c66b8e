"""Checks the shapes of one instance's arrays, and gathers them for the C extension."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ._arrays import as_doubles, as_indexes
from ._types import Instance

if TYPE_CHECKING:
    from ._core import Task


def _check_points(shape: tuple[int, ...], metric: str | None) -> None:
    if len(shape) == 2 and shape[1] == 3:
        if not (metric or "").upper().endswith("3D"):
            raise ValueError(
                "points with three coordinates need the metric EUC_3D, MAN_3D or MAX_3D, which "
                "round each edge to a whole number; for unrounded distances, pass their matrix"
            )
    elif len(shape) != 2 or shape[1] != 2:
        hint = ""
        if len(shape) == 3:
            hint = "; solve_many takes a stack of instances"
        elif len(shape) == 2 and shape[0] == shape[1]:
            hint = "; pass distances as matrix=, or to solve_many as matrices="
        elif len(shape) == 2 and shape[0] == 2:
            hint = "; transpose them"
        raise ValueError(f"points must have the shape (n, 2), not {shape}{hint}")


def _as_edges(fixed_edges: object, count: int) -> NDArray[np.uint32]:
    edges = as_indexes(fixed_edges, "fixed_edges", count)
    if edges.size and edges.shape[1:] != (2,):
        raise ValueError(f"fixed_edges must be pairs, but has the shape {edges.shape}")
    return edges


def _as_tour(tour: object, count: int) -> NDArray[np.uint32]:
    indexes = as_indexes(tour, "tour", count)
    if indexes.shape != (count,) or len(np.unique(indexes)) != count:
        raise ValueError(f"tour must hold each index from 0 to {count - 1} once")
    return indexes


def as_task(
    cities: object, is_matrix: bool, metric: str | None, fixed_edges: object, tour: object
) -> "Task":
    """A metric or fixed edges that are given replace an Instance's own."""
    if isinstance(cities, Instance):
        metric = cities.metric if metric is None else metric
        if fixed_edges is None and len(cities.fixed_edges):
            fixed_edges = cities.fixed_edges
        is_matrix = cities.matrix is not None
        cities = cities.matrix if is_matrix else cities.points
    array = as_doubles(cities, "matrix" if is_matrix else "points", is_matrix)
    shape = array.shape
    z = None
    if shape[:1] == (0,):
        raise ValueError("there are no cities")
    if is_matrix:
        if len(shape) != 2 or shape[0] != shape[1]:
            raise ValueError(f"a matrix must be square, but has the shape {shape}")
    else:
        _check_points(shape, metric)
        if shape[1] == 3:
            array, z = array[:, :2].copy(), array[:, 2].copy()
    count = shape[0]
    return (
        array,
        is_matrix,
        metric,
        z,
        None if fixed_edges is None else _as_edges(fixed_edges, count),
        None if tour is None else _as_tour(tour, count),
        np.empty(count, np.int64),
    )
