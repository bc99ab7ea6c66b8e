"""Reads an instance from a file."""

import os
from collections.abc import Sequence

import numpy as np

from . import _core
from ._options import as_text
from ._types import Instance
from ._warn import warn


def read(
    path: str | bytes | os.PathLike[str] | os.PathLike[bytes],
    *,
    metric: str | None = None,
    columns: str | Sequence[str | int] | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Instance:
    """Reads any file that the program a100 reads, in whichever format its content shows.

    Args:
        path: "-" is standard input.
        metric: replaces the one that the file names or suggests.
        columns: a table's x, y and perhaps label, each by name or by number from 1.
        encoding: any name that iconv knows.
        decimal: "point" or "comma".

    Raises:
        OSError: the file cannot be read.
        ValueError: its content or an option is wrong.
    """
    encoded_path = os.fsencode(path)
    if encoded_path != b"-":
        os.stat(path)  # for FileNotFoundError, where the library has only a message
    if isinstance(columns, Sequence) and not isinstance(columns, str):
        columns = ",".join(map(str, columns))
    name, metric, xy, z, lengths, ids, labels, edges = _core.read(
        encoded_path,
        as_text(metric, "metric"),
        as_text(columns, "columns"),
        as_text(encoding, "encoding"),
        as_text(decimal, "decimal"),
        warn,
    )
    instance = Instance(name=name, metric=metric, labels=labels)
    instance.ids = np.frombuffer(ids, np.int64)
    if xy:
        points = np.frombuffer(xy).reshape(-1, 2)
        instance.points = np.column_stack([points, np.frombuffer(z)]) if z else points
    if lengths:
        instance.matrix = np.frombuffer(lengths).reshape(len(instance.ids), -1)
    if edges:
        instance.fixed_edges = np.frombuffer(edges, np.uint32).reshape(-1, 2).astype(np.int64)
    return instance
