"""Pickles name public objects, so they load under any build."""

import copy
import pickle
import pickletools
from pathlib import Path

import numpy as np
import pytest
import scipy.special
from public_api import FUNCTIONS, UFUNCS, run_python

import incgam
from incgam_ufunc._catalog import pickling as _pickling
from tools import builds

EVERYTHING = [*UFUNCS.values(), *(getattr(incgam, name) for name in FUNCTIONS)]


def names_in(data):
    return {arg for _, arg, _ in pickletools.genops(data) if isinstance(arg, str)}


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_round_trip_gives_the_same_object(protocol):
    for each in EVERYTHING:
        assert pickle.loads(pickle.dumps(each, protocol)) is each
        assert copy.deepcopy(each) is each


def test_pickles_name_nothing_private():
    names = names_in(pickle.dumps(EVERYTHING))
    assert any("gammainc" in name for name in names)
    assert not [name for name in names if "._" in name or name.startswith("_")]


def test_pickles_load_under_another_build():
    script = (
        "import pickle, sys; loaded = pickle.loads(bytes.fromhex(input())); "
        "print(*[each.__name__ for each in loaded])"
    )
    output = run_python(
        "-c",
        script,
        input=pickle.dumps(EVERYTHING).hex(),
        env=builds.environment(builds.runnable()[-1]),
    )
    assert output.split() == [each.__name__ for each in EVERYTHING]


def test_the_reducer_for_old_numpy_leaves_other_ufuncs_alone(monkeypatch):
    monkeypatch.setattr(_pickling, "_without_module", {incgam.D.ufunc})
    load, arguments = _pickling._reduce(incgam.D.ufunc)
    assert load(*arguments) is incgam.D.ufunc
    assert _pickling._reduce(np.add) == "add"
    assert _pickling._reduce(scipy.special.gammainc) == "gammainc"


def test_pickles_made_by_release_1_0_load():
    data = (Path(__file__).parents[1] / "data" / "release-1.0.pickle").read_bytes()
    # A new interpreter, in which the pickle itself has to import the package.
    script = "import pickle; pickle.loads(bytes.fromhex(input())); print('loaded')"
    assert run_python("-c", script, input=data.hex()) == "loaded\n"

    *public, error, call, on_partitions, check_block, on_batches, check_batches = (
        pickle.loads(data)
    )
    ufuncs = [incgam.gammainc, incgam.D.ufunc, incgam.PQ.ufunc, incgam.chdtr]
    assert public == [incgam.P, *ufuncs]
    assert type(error) is incgam.DomainError
    assert str(error) == "P: x[1] = -1 is outside the domain: x must be >= 0"

    # What Dask graphs and Polars queries held: here, a strict PQ's second output.
    assert on_partitions(call, [2.0, None], {}, 3.0) == incgam.Q(2, 3)
    assert on_batches(call, [2.0, None], {}, [3.0]) == incgam.Q(2, 3)
    assert check_batches(call, [2.0, None], [3.0]) == 3
    with pytest.raises(incgam.DomainError):
        check_block(call, [(), ()], None, 2.0, -3.0)
