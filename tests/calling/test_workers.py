"""`workers=` changes which threads do the work, and nothing else."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from public_api import FUNCTIONS, assert_same, valid_inputs

import incgam
from incgam_ufunc._calling import parallel as _parallel
from incgam_ufunc._calling import threads as _threads

SIZE = 3 * _parallel.ELEMENTS_PER_THREAD + 6


def ramp(*shape, dtype=np.float64):
    return np.linspace(0.1, 40, np.prod(shape)).astype(dtype).reshape(shape)


@pytest.fixture
def started(monkeypatch):
    """The threads that have been started."""
    threads, start = [], threading.Thread.start
    monkeypatch.setattr(
        threading.Thread, "start", lambda self: (threads.append(self), start(self))
    )
    return threads


@pytest.mark.parametrize("name", FUNCTIONS)
def test_same_bits(name):
    function = getattr(incgam, name)
    inputs = valid_inputs(function.ufunc, SIZE)
    assert_same(function(*inputs, workers=3), function(*inputs))


CALLS = {
    "scalar a": (2.5, ramp(SIZE), {}),
    "outer": (ramp(400, 1), ramp(300), {}),
    "short rows": (ramp(2), ramp(SIZE // 2, 2), {}),
    "long rows": (ramp(2, 1, 1), ramp(1, SIZE), {}),
    "Fortran order": (2.5, ramp(30, 40, 90).T, {}),
    "order keyword": (2.5, ramp(300, 400), {"order": "F"}),
    "reversed": (ramp(SIZE)[::-1], ramp(2 * SIZE)[::2], {}),
    "integers": (ramp(SIZE, dtype=np.int16), 7, {}),
    "float32": (0.1, ramp(SIZE, dtype=np.float32), {}),
    "dtype keyword": (0.1, ramp(SIZE), {"dtype": np.float32}),
    "signature keyword": (0.1, ramp(SIZE), {"signature": "ff->f"}),
    "byte-swapped": (np.float64(3), ramp(SIZE, dtype=">f8"), {}),
    "subclass": (2.5, ramp(SIZE).view(np.recarray), {}),
    "no subclass": (2.5, ramp(SIZE).view(np.recarray), {"subok": False}),
}


@pytest.mark.parametrize(("a", "x", "keywords"), CALLS.values(), ids=CALLS)
def test_result_is_the_serial_one_down_to_its_layout(a, x, keywords, started):
    result, expected = incgam.Q(a, x, workers=2, **keywords), incgam.Q(a, x, **keywords)
    assert len(started) == 1
    assert_same(result, expected)
    assert type(result) is type(expected)
    assert result.flags.f_contiguous == expected.flags.f_contiguous


@pytest.mark.parametrize("dtype", ["f8", "f4", ">f8"])
@pytest.mark.parametrize("where", [True, ramp(SIZE) % 1 < 0.5, [[True], [False]]])
def test_out_and_where(dtype, where):
    def run(workers):
        out = np.zeros((2, SIZE), dtype), np.zeros((SIZE, 2), dtype).T
        result = incgam.PQ(2.5, ramp(SIZE), out=out, where=where, workers=workers)
        assert result[0] is out[0] and result[1] is out[1]
        return result

    assert_same(run(2), run(1))


@pytest.mark.parametrize(
    "views",
    [
        lambda x: (x, x),
        lambda x: (x[:-1], x[1:]),
        lambda x: (x[1:], x[:-1]),
        lambda x: (x[::-1], x),
        lambda x: (x.T, x),
        lambda x: (x[0], x),
        lambda x: (x[0, 0, ...], x),
        lambda x: (x[::2], x[1::2]),
    ],
)
def test_output_may_overlap_the_input(views):
    x, out = views(ramp(400, 400))
    expected = incgam.P(2.5, x.copy(), out=np.empty_like(out))
    assert_same(incgam.P(2.5, x, out=out, workers=2), expected)


@pytest.mark.parametrize(
    ("keywords", "error"),
    [
        ({"out": np.empty(SIZE, int)}, TypeError),
        ({"out": np.empty(SIZE - 1)}, ValueError),
        ({"out": np.empty(1)}, ValueError),
        ({"out": np.broadcast_to(0.0, SIZE)}, ValueError),
        ({"out": [0.0]}, TypeError),
        ({"out": (None, None)}, ValueError),
        ({"out": np.empty(SIZE), "where": np.ones(SIZE)}, TypeError),
        ({"dtype": int}, TypeError),
        ({"axis": 0}, TypeError),
    ],
)
@pytest.mark.parametrize("workers", [1, 2])
def test_bad_calls_fail_as_they_do_on_one_thread(keywords, error, workers):
    with pytest.raises(error):
        incgam.P(2.5, ramp(SIZE), workers=workers, **keywords)


@pytest.mark.parametrize("workers", [0, -10_000, 1.5, "2"])
def test_invalid_workers(workers):
    with pytest.raises((ValueError, TypeError), match="workers must be"):
        incgam.P(1, 2, workers=workers)


def test_threads_are_started_only_for_enough_work(started):
    incgam.P(2.5, ramp(10_000), workers=8)
    assert not started
    incgam.P(2.5, ramp(SIZE), workers=10**6)
    assert len(started) == 2
    assert not any(thread.is_alive() for thread in started)


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs affinity")
def test_minus_one_means_the_cores_of_this_process(started):
    cores = os.sched_getaffinity(0)
    incgam.P(2.5, ramp(SIZE), workers=-1)
    assert len(started) == min(_threads.usable_cores(), 3) - 1
    started.clear()
    os.sched_setaffinity(0, {min(cores)})
    try:
        incgam.P(2.5, ramp(SIZE), workers=-1)
    finally:
        os.sched_setaffinity(0, cores)
    assert not started


def test_python_cpu_count_decides_if_set(started, monkeypatch):
    for count in (1, 3):
        monkeypatch.setenv("PYTHON_CPU_COUNT", str(count))
        incgam.P(2.5, ramp(SIZE), workers=-1)
        assert len(started) == count - 1


V1 = {"cpu/job/cpu.cfs_quota_us": "200000", "cpu/job/cpu.cfs_period_us": "100000"}


@pytest.mark.parametrize(
    ("membership", "files", "cores"),
    [
        ("0::/", {"cpu.max": "150000 100000"}, 2),
        ("0::/", {"cpu.max": "max 100000"}, 64),
        ("0::/a/b", {"a/cpu.max": "300000 100000", "a/b/cpu.max": "900000 100000"}, 3),
        ("0::/not/mounted", {"cpu.max": "1000 100000"}, 1),
        ("3:cpuset:/\n2:cpu,cpuacct:/job", V1, 2),
        ("2:cpu:/job", V1 | {"cpu/job/cpu.cfs_quota_us": "-1"}, 64),
        ("", {}, 64),
    ],
)
def test_cgroup_quotas_limit_the_cores(membership, files, cores, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHON_CPU_COUNT", raising=False)
    monkeypatch.setattr(_threads, "_cores_present", lambda: 64)
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": membership}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert _threads.usable_cores(str(tmp_path)) == cores


def test_work_is_finished_when_no_thread_can_start(monkeypatch):
    def refuse(self):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert_same(incgam.P(2.5, ramp(SIZE), workers=2), incgam.P(2.5, ramp(SIZE)))


def on_two_threads(a):
    return incgam.P(a, ramp(SIZE), workers=2)


def test_from_several_threads_at_once():
    with ThreadPoolExecutor(4) as pool:
        for a, result in enumerate(pool.map(on_two_threads, range(8))):
            assert_same(result, incgam.P(a, ramp(SIZE)))


@pytest.mark.filterwarnings("ignore:.*fork")
def test_after_fork():
    expected = on_two_threads(2.5)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert_same(pool.apply_async(on_two_threads, [2.5]).get(60), expected)


def test_ctrl_c_stops_every_thread(started):
    # Hours of work, in no memory.
    x = np.broadcast_to(ramp(1000), (10**9, 1000))
    out = np.lib.stride_tricks.as_strided(np.empty(1000), x.shape, x.strides)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT])
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            incgam.P(2.5, x, out=out, workers=2)
    finally:
        timer.join()
        signal.signal(signal.SIGINT, handler)
    assert len(started) == 2
    assert not any(thread.is_alive() for thread in started)


def test_helper_sees_errstate_and_its_error_reaches_the_caller():
    both_busy = threading.Barrier(2, timeout=60)

    def run(task):
        both_busy.wait()
        if threading.current_thread() is not threading.main_thread():
            np.divide(1, 0)

    with np.errstate(divide="raise"), pytest.raises(FloatingPointError):
        _threads.run_all(run, iter([1, 2]), threads=2)
