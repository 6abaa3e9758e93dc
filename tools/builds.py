"""The installed builds that this CPU can run, and how to start Python on one.

``python -m tools.builds`` prints their names, the default one first.
"""

import multiprocessing
import os
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar
from unittest import mock

from incgam_ufunc._builds import VECTOR, runnable_builds

Result = TypeVar("Result")


def environment(build: str) -> dict[str, str]:
    """This process's environment, with `build` forced."""
    return {**os.environ, "INCGAM_SIMD": build}


def runnable() -> tuple[str, ...]:
    """The builds that import here, widest first. A process can load only one."""
    return tuple(runnable_builds())


def in_use() -> str:
    return VECTOR.name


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
