"""What the package hands to its caller."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray


class A100Warning(UserWarning):
    """Something had to be assumed about the input, or an option cannot do what it promises."""


class Progress(NamedTuple):
    """The state of a solve. The length and the bound are 0 before there is one."""

    stage: str
    fraction: float
    length: float
    lower_bound: float


@dataclass(slots=True, eq=False, repr=False)
class Result:
    """A tour, and what is known about it.

    `tour` holds each index from 0 once, in visiting order. No tour is shorter than `lower_bound`.
    `proven` says that none is shorter than this one; under an unrounded metric, by more than 1e-8
    of it. `stopped` says what ended the search early, if anything did. The cache's counts are
    those of Arora's dynamic program, and then those of the proof.
    """

    tour: NDArray[np.int64]
    length: float
    lower_bound: float
    proven: bool
    stopped: Literal["time", "progress"] | None
    cache_hits: int
    cache_misses: int
    cache_evictions: int
    proof_cache_hits: int
    proof_cache_misses: int
    proof_cache_evictions: int

    def __repr__(self) -> str:
        tour = np.array2string(self.tour, separator=", ", threshold=12, formatter={"int": str})
        stopped = f", stopped={self.stopped!r}" if self.stopped else ""
        return (
            f"Result(tour={tour}, length={self.length:.12g}, "
            f"lower_bound={self.lower_bound:.12g}, proven={self.proven}{stopped})"
        )


@dataclass(slots=True, eq=False, repr=False)
class Instance:
    """Cities with their metric and fixed edges, which `solve` and `solve_many` take whole.

    Beside a `matrix`, the `points` only say where to draw the cities. `fixed_edges` holds pairs of
    indexes from 0. `ids` and `labels` are what the file calls the cities.
    """

    points: NDArray[np.float64] | None = None
    matrix: NDArray[np.float64] | None = None
    metric: str | None = None
    fixed_edges: NDArray[np.int64] = field(default_factory=lambda: np.empty((0, 2), np.int64))
    name: str = ""
    ids: NDArray[np.int64] | None = None
    labels: list[str] | None = None

    def __len__(self) -> int:
        cities = self.points if self.matrix is None else self.matrix
        return 0 if cities is None else len(cities)

    def __repr__(self) -> str:
        return f"Instance(name={self.name!r}, cities={len(self)}, metric={self.metric!r})"
