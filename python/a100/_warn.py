"""Passes the library's warnings on. The C extension calls these from within a public function."""

import warnings
from collections.abc import Callable

from ._types import A100Warning

# This function, the public one, and then its caller.
_CALLER = 3


def warn(_index: int, message: str) -> None:
    warnings.warn(message, A100Warning, _CALLER)


def warn_once_each() -> Callable[[int, str], None]:
    """For a batch, where thousands of instances may have the same thing wrong."""
    seen: set[str] = set()

    def warn_if_new(index: int, message: str) -> None:
        if message not in seen:
            seen.add(message)
            warnings.warn(f"instance {index}: {message}", A100Warning, _CALLER)

    return warn_if_new
