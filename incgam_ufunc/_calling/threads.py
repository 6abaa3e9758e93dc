"""Run tasks on threads that last for one call.

There is no pool, so there is no state for `fork` to break or for callers to share.
"""

import os
import threading
from collections.abc import Callable, Iterator
from contextvars import copy_context
from operator import index
from typing import Any, TypeVar

Task = TypeVar("Task")


def usable_cores() -> int:
    """Return the number of cores that this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def check_workers(workers: Any) -> int:
    """Return `workers` as a valid integer; a negative one stays negative."""
    try:
        count = 1 if workers is None else index(workers)
    except TypeError:
        raise TypeError(f"workers must be an integer, not {workers!r}") from None
    if count == 0 or (count < -1 and count < -usable_cores()):
        raise ValueError(
            f"workers must be positive, or from -1 (all cores) down to "
            f"{-usable_cores()} (one core), not {count}"
        )
    return count


def thread_count(workers: int) -> int:
    """Return how many threads `workers` stands for in this process."""
    return workers if workers > 0 else max(1, usable_cores() + 1 + workers)


def run_all(run: Callable[[Task], None], tasks: Iterator[Task], threads: int) -> None:
    """Run every task, on this thread and `threads - 1` others.

    An exception on any thread, KeyboardInterrupt included, stops them all after
    their current task and is raised here.
    """
    lock, stop = threading.Lock(), threading.Event()
    errors: list[BaseException] = []

    def work() -> None:
        while not stop.is_set():
            with lock:
                task = next(tasks, None)
            if task is None:
                return
            run(task)

    def help_out() -> None:
        try:
            work()
        except BaseException as error:
            errors.append(error)
            stop.set()

    helpers = []
    try:
        for _ in range(threads - 1):
            # The context carries the caller's np.errstate.
            helper = threading.Thread(target=copy_context().run, args=(help_out,))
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
