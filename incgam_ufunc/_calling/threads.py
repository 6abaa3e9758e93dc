"""Run tasks on threads that last for one call.

There is no pool, so there is no state for `fork` to break or for callers to share.
"""

import os
import sys
from collections.abc import Callable, Iterator
from contextvars import copy_context
from itertools import accumulate
from operator import index
from typing import Any


def usable_cores(root: str = "") -> int:
    """Return PYTHON_CPU_COUNT, or else the cores that affinity and quotas allow."""
    forced = str(sys._xoptions.get("cpu_count", os.getenv("PYTHON_CPU_COUNT", "")))
    if forced.isdecimal() and int(forced):
        return int(forced)
    return min([_cores_present(), *_quotas(root)])


def _cores_present() -> int:
    has_affinity = hasattr(os, "sched_getaffinity")
    return len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1


def _quotas(root: str) -> Iterator[int]:
    """Yield the limits, in cores, of this process's cgroups and their ancestors."""
    for line in _read(f"{root}/proc/self/cgroup").splitlines():
        _, controllers, group = line.split(":", 2)
        if controllers and "cpu" not in controllers.split(","):
            continue
        # Version 1 has a tree for each controller; version 2 names none.
        tree = f"{root}/sys/fs/cgroup" + ("/cpu" if controllers else "")
        files = ["cfs_quota_us", "cfs_period_us"] if controllers else ["max"]
        for folder in accumulate(group.rstrip("/").split("/"), "{}/{}".format):
            words = " ".join(_read(f"{tree}{folder}/cpu.{x}") for x in files).split()
            if len(words) == 2 and all(map(str.isdecimal, words)):
                yield -(-int(words[0]) // int(words[1]))  # Rounded up.


def _read(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return os.fsdecode(file.read())
    except OSError:
        return ""


def check_workers(workers: Any) -> int:
    """Return `workers` as a valid integer; a negative one stays negative."""
    try:
        count = 1 if workers is None else index(workers)
    except TypeError:
        raise TypeError(f"workers must be an integer, not {workers!r}") from None
    if count == 0 or (count < -1 and -count > max(_cores_present(), usable_cores())):
        raise ValueError(
            f"workers must be positive, or from -1 (all cores) down to "
            f"{-usable_cores()} (one core), not {count}"
        )
    return count


def thread_count(workers: int) -> int:
    """Return how many threads `workers` stands for in this process."""
    return workers if workers > 0 else max(1, usable_cores() + 1 + workers)


def run_all(run: Callable[[Any], None], tasks: Iterator[Any], threads: int) -> None:
    """Run every task, on this thread and `threads - 1` others.

    An exception on any thread, KeyboardInterrupt included, stops them all after
    their current task and is raised here.
    """
    import threading  # Not at the top, to keep `import incgam` quick.

    lock, stop = threading.Lock(), threading.Event()
    errors: list[BaseException] = []

    def work() -> None:
        try:
            while not stop.is_set():
                with lock:
                    task = next(tasks, None)
                if task is None:
                    return
                run(task)
        except BaseException as error:
            errors.append(error)
            stop.set()

    helpers = []
    try:
        for _ in range(threads - 1):
            # The context carries the caller's np.errstate.
            helper = threading.Thread(target=copy_context().run, args=(work,))
            try:
                helper.start()
            except RuntimeError:  # No more threads to be had: make do.
                break
            helpers.append(helper)
        work()
    finally:
        stop.set()
        for helper in helpers:
            helper.join()
    if errors:
        raise errors[0]
