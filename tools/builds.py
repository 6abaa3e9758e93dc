"""The installed builds that this CPU can run, and how to start Python on one.

``python -m tools.builds`` prints their names, the default one first.
"""

import functools
import multiprocessing
import os
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar
from unittest import mock

Result = TypeVar("Result")

WIDEST_FIRST = ("avx512", "avx2", "neon", "scalar")


def environment(build: str) -> dict[str, str]:
    """This process's environment, with `build` forced."""
    return {**os.environ, "INCGAM_SIMD": build}


@functools.cache
def runnable() -> tuple[str, ...]:
    """The builds that import here, widest first. A process can load only one."""
    builds = []
    for build in WIDEST_FIRST:
        attempt = subprocess.run(
            [sys.executable, "-c", "import incgam"],
            env=environment(build),
            capture_output=True,
            text=True,
        )
        if attempt.returncode == 0:
            builds.append(build)
        elif "INCGAM_SIMD" not in attempt.stderr:
            raise RuntimeError(f"the {build} build is broken:\n{attempt.stderr}")
    if not builds:
        raise RuntimeError(f"no build of incgam imports:\n{attempt.stderr}")
    return tuple(builds)


def call_on(build: str, function: Callable[..., Result], *arguments: object) -> Result:
    """Return ``function(*arguments)``, computed by a new process on `build`."""
    spawn = multiprocessing.get_context("spawn")
    with (
        mock.patch.dict(os.environ, environment(build)),
        ProcessPoolExecutor(1, spawn) as pool,
    ):
        return pool.submit(function, *arguments).result()


if __name__ == "__main__":
    print(*runnable())
