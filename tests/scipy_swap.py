"""A pytest plugin that runs SciPy's tests of our functions with ours in their place."""

import functools
import inspect
import re

import scipy.special

import incgam

NAMES = (
    *("gammainc", "gammaincc", "gammaincinv", "gammainccinv"),
    *("chdtr", "chdtrc", "chdtri", "pdtr", "pdtrc", "gdtr", "gdtrc", "gdtrix"),
)
# SciPy's data tests call some through adapters such as gdtr_ and gdtrix_comp.
ANY_NAME = rf"\b({'|'.join(NAMES)})(_|_comp)?"


def tripwire(name):
    def function(*arguments):
        raise RuntimeError(f"tripped {name}.")

    function.__name__ = name
    return function


def pytest_addoption(parser):
    parser.addoption("--tripwires", action="store_true", help="swap in failing stubs")


def pytest_configure(config):
    for name in NAMES:
        function = tripwire(name) if config.option.tripwires else getattr(incgam, name)
        setattr(scipy.special, name, function)
        setattr(scipy.special._ufuncs, name, function)


@functools.cache
def calls_ours(test_function):
    return re.search(
        rf"\b(sc|sp|special|cephes)\.{ANY_NAME}[(,]", inspect.getsource(test_function)
    )


def pytest_collection_modifyitems(items):
    items[:] = [
        item
        for item in items
        if calls_ours(item.function) or re.search(rf"\[.*{ANY_NAME}\b", item.name)
    ]
