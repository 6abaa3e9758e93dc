"""A pytest plugin that runs SciPy's tests of our functions with ours in their place.

With --stats it runs those of the distributions that `patch_scipy` serves, under it.
"""

import functools
import inspect
import re

import scipy.special

import incgam
from incgam_ufunc._catalog import EXPORTS
from incgam_ufunc._exchange import Exchange

NAMES = tuple(name for name in EXPORTS if hasattr(scipy.special, name))
# SciPy's data tests call some through adapters such as gdtr_ and gdtrix_comp.
ANY_NAME = rf"\b({'|'.join(NAMES)})(_|_comp)?"
DISTRIBUTIONS = (
    *("gamma", "erlang", "chi2", "chi", "invgamma", "nakagami", "maxwell", "gengamma"),
    *("loggamma", "dgamma", "halfgennorm", "poisson", "ncx2", "rice", "skellam"),
    "pearson3",
)
ANY_DISTRIBUTION = f"({'|'.join(DISTRIBUTIONS)})"


def tripwire(name):
    def function(*arguments):
        raise RuntimeError(f"tripped {name}.")

    function.__name__ = name
    return function


def pytest_addoption(parser):
    parser.addoption("--tripwires", action="store_true", help="swap in failing stubs")
    parser.addoption("--stats", action="store_true", help="test under patch_scipy()")


def pytest_configure(config):
    if config.option.stats:
        incgam.patch_scipy()
        return
    for name in NAMES:
        function = tripwire(name) if config.option.tripwires else getattr(incgam, name)
        if name == "exp1" and not config.option.tripwires:
            # Ours has no complex loops, so SciPy's ufunc runs our real ones.
            for types in function.types:
                Exchange(scipy.special.exp1, function, types).make()
            continue
        setattr(scipy.special, name, function)
        setattr(scipy.special._ufuncs, name, function)


@functools.cache
def source_has(test_function, pattern):
    return re.search(pattern, inspect.getsource(test_function))


def calls_our_ufunc(item):
    call = rf"\b(sc|sp|special|cephes)\.{ANY_NAME}[(,]"
    return source_has(item.function, call) or re.search(rf"\[.*{ANY_NAME}\b", item.name)


def uses_our_distribution(item):
    name = rf"(::Test{ANY_DISTRIBUTION}::|[\[_-]{ANY_DISTRIBUTION}(?![a-z]))"
    use = rf"\bstats\.{ANY_DISTRIBUTION}\b|(?<![.\w]){ANY_DISTRIBUTION}\.\w+\("
    return re.search(name, item.nodeid, re.IGNORECASE) or source_has(item.function, use)


def pytest_collection_modifyitems(config, items):
    is_ours = uses_our_distribution if config.option.stats else calls_our_ufunc
    items[:] = filter(is_ours, items)
