"""Leaves the C extension to make, which knows the sources, the flags and what is missing."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def read_version() -> str:
    header = (ROOT / "src/include/a100/status.h").read_text()
    return str(re.findall(r'define A100_VERSION "(.*)"', header)[0])


class BuildWithMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        make = shutil.which("gmake") or shutil.which("make")
        if not make:
            sys.exit("a100 is built with GNU Make, which is missing. Its Debian name is make.")
        jobs = os.environ.get("JOBS") or os.cpu_count() or 1
        command = [make, "-s", f"-j{jobs}", "python", "BUILD=build", f"PYTHON={sys.executable}"]
        if subprocess.run(command, cwd=ROOT).returncode != 0:
            sys.exit("The C library of a100 could not be built, for the reason above.")
        built = ROOT / "build/python/a100" / f"_core{sysconfig.get_config_var('EXT_SUFFIX')}"
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(built, target)


setup(
    version=read_version(),
    ext_modules=[Extension("a100._core", sources=[])],
    cmdclass={"build_ext": BuildWithMake},
)
