"""Short and proven tours for the travelling salesman problem.

>>> import a100
>>> result = a100.solve([(0, 0), (8, 3), (8, 0), (0, 3), (4, 6)], prove=True)
>>> result.length, result.proven
(24.0, True)
"""

try:
    from ._core import version as _version
except ModuleNotFoundError as error:
    raise ImportError(
        "this copy of a100 has no C extension for this Python; install the package with pip"
    ) from error
except ImportError as error:
    raise ImportError(
        f"a100 cannot load its C extension: {error}. It needs the shared libraries of CLP, GLib, "
        "json-c, zlib and zstd, which on Debian are in coinor-libclp1, libglib2.0-0, libjson-c5, "
        "zlib1g and libzstd1."
    ) from error

from ._read import read
from ._solve import solve, solve_many
from ._types import A100Warning, Instance, Progress, Result

__all__ = ["A100Warning", "Instance", "Progress", "Result", "read", "solve", "solve_many"]
__version__: str = _version()

# Pickles and help() then use the public names, which stay.
for _name in __all__:
    globals()[_name].__module__ = __name__
