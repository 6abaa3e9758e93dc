"""Dask collections stay lazy, and their graphs run on other processes and builds."""

import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from public_api import assert_same

import incgam
from tools import builds

with_options = pytest.mark.parametrize(
    "options", [{}, {"strict": True}, {"workers": 2}], ids=str
)
X = np.linspace(0.1, 9, 60).reshape(6, 10)
A = np.linspace(0.5, 4, 10)
TABLE = pd.DataFrame({"a": A, "x": X[2], "n": pd.array([1, None] * 5)}, range(10, 20))


def nothing_computed():
    def refuse(*args, **kwargs):
        raise AssertionError("a graph was computed")

    return dask.config.set(scheduler=refuse)


@with_options
def test_arrays(options):
    a, x = da.from_array(A, chunks=3), da.from_array(X, chunks=(4, 5))
    largest = dd.from_pandas(TABLE, npartitions=2).a.max()
    with nothing_computed():
        p, q = incgam.PQ(a, x, **options)
        cases = [
            (incgam.gammainc(a, x), incgam.P(A, X)),
            (incgam.PQ.ufunc(2.5, x)[1], incgam.Q(2.5, X)),
            (q, incgam.Q(A, X)),
            (incgam.PQinv(a, p, q, **options), incgam.PQinv(A, *incgam.PQ(A, X))),
            (incgam.P(A.tolist(), x, **options), incgam.P(A, X)),
            (incgam.P(X[:, :1], a, **options), incgam.P(X[:, :1], A)),
            (incgam.P(x[0, 0], a, **options), incgam.P(X[0, 0], A)),
            (incgam.P(2, x.astype("f4"), **options), incgam.P(2, X.astype("f4"))),
            (incgam.P(2, x.astype(object), **options), incgam.P(2, X)),
            (incgam.P(2, a[a > 1], **options), incgam.P(2, A[A > 1])),
            (incgam.P(largest, x, **options), incgam.P(4, X)),
            (incgam.P(2, largest, **options), incgam.P(2, 4)),
            (incgam.logPinv(2, -a, **options), incgam.logPinv(2, -A)),
        ]
    for lazy, expected in cases:
        assert lazy.dtype == expected.dtype
        assert_same(lazy.compute(), expected)


@with_options
def test_dataframes(options):
    table = dd.from_pandas(TABLE, npartitions=3)
    other = dd.from_pandas(TABLE, npartitions=2)
    with nothing_computed():
        p, q = incgam.PQ(table.a, table.x, **options)
        cases = [
            (incgam.gammainc(table.a, table.x), incgam.P(TABLE.a, TABLE.x)),
            (q, incgam.Q(TABLE.a, TABLE.x)),
            (incgam.P(other.a, table.x, **options), incgam.P(TABLE.a, TABLE.x)),
            (incgam.P(TABLE.a, table.x, **options), incgam.P(TABLE.a, TABLE.x)),
            (incgam.P(2, table.n, **options), incgam.P(2, TABLE.n)),
            (incgam.P(2, table, **options), incgam.P(2, TABLE)),
            (incgam.P(table.a.max(), table.x, **options), incgam.P(4, TABLE.x)),
            (
                incgam.PQinv(table.a, p, q, **options),
                incgam.PQinv(TABLE.a, *incgam.PQ(TABLE.a, TABLE.x)),
            ),
        ]
    for lazy, expected in cases:
        dd.assert_eq(lazy, expected, check_exact=True)


def test_dataframes_without_known_divisions_or_unique_labels():
    values = TABLE.set_axis([7, 3] * 5)
    table = dd.from_pandas(values, npartitions=3, sort=False)
    root = incgam.PQinv(table.a, *incgam.PQ(table.a, table.x))
    expected = incgam.PQinv(values.a, *incgam.PQ(values.a, values.x))
    pd.testing.assert_series_equal(root.compute(), expected)


@with_options
def test_xarray_over_dask(options):
    x = xr.DataArray(X, dims=["row", "column"])
    with nothing_computed():
        _, q = incgam.PQ(2.5, x.chunk(row=2), **options)
    xr.testing.assert_identical(q.compute(), incgam.Q(2.5, x))


def test_out_keeps_its_dtype_and_where_is_obeyed():
    x, out = X.astype("f4"), da.zeros(X.shape, chunks=3)
    incgam.P(0.1, da.from_array(x, 3), out=out, where=da.from_array(X > 3))
    assert_same(out.compute(), incgam.P(0.1, x, out=np.zeros(X.shape), where=X > 3))


def test_strict_raises_on_compute_with_the_index_in_the_whole():
    values = X.copy()
    values[5, 7] = -1
    x = da.from_array(values, chunks=(2, 3))
    table = dd.from_pandas(TABLE.assign(x=values[5]), npartitions=3)
    with nothing_computed():
        cases = [
            (incgam.P(A, x, strict=True), r"x\[5, 7\] = -1.0"),
            (incgam.P(values[5], abs(x), strict=True), r"a\[7\] = -1.0"),
            (incgam.P(2, x[5][x[5] < 0], strict=True), r"-1.0 \(in block \(2,\)\)"),
            (incgam.P(2, table.x, strict=True), r"-1.0 \(label 17"),
        ]
    for lazy, culprit in cases:
        with pytest.raises(ValueError, match=culprit):
            lazy.compute()


def test_errors_that_need_no_data_come_at_once():
    table = dd.from_pandas(TABLE, npartitions=2)
    with pytest.raises(TypeError, match="argument x has dtype complex128"):
        incgam.P(2, da.ones(3, dtype=complex))
    with pytest.raises(TypeError, match="argument x has dtype str"):
        incgam.P(2, table.x.astype("string"))
    for array in (A, da.from_array(A)):
        with pytest.raises(TypeError, match="argument a is an array, whose rows"):
            incgam.P(array, table.x)
    with pytest.raises(TypeError, match="Dask dataframes do not support where="):
        incgam.P(2, table.x, where=True)


def test_equal_calls_share_a_key_and_different_ones_do_not():
    x = da.from_array(X, chunks=3)
    assert incgam.P(2, x).name == incgam.P(2, x).name
    results = [incgam.P(2, x), incgam.P(3, x), incgam.Q(2, x), *incgam.PQ(2, x)]
    assert len({each.name for each in results}) == len(results)


def test_cluster_with_a_worker_on_another_build():
    distributed = pytest.importorskip("distributed")
    wanted = {"default": builds.in_use()}
    wanted["other"] = next((b for b in builds.runnable() if b != builds.in_use()), None)
    if wanted["other"] is None:
        pytest.skip("only one build runs here")

    def build_in_use():
        from incgam_ufunc._builds import VECTOR

        return VECTOR.name

    x = da.from_array(X, chunks=3)
    table = dd.from_pandas(TABLE, npartitions=2)
    cases = [
        (incgam.gammaincc(A, x), incgam.Q(A, X)),
        (incgam.D.ufunc(A, x), incgam.D(A, X)),
        (incgam.PQ(A, x, strict=True, workers=-1)[0], incgam.P(A, X)),
        (incgam.logQ(table.a, table.x), incgam.logQ(A, X[2])),
    ]
    with (
        distributed.LocalCluster(
            n_workers=0, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        for name, build in wanted.items():
            options = cluster.new_spec["options"] | {"env": {"INCGAM_SIMD": build}}
            cluster.worker_spec[name] = {"cls": distributed.Nanny, "options": options}
        cluster.scale(len(wanted))
        client.wait_for_workers(len(wanted), timeout=120)
        running = client.run(build_in_use)
        assert sorted(running.values()) == sorted(wanted.values())

        for worker in running:
            for lazy, expected in cases:
                future = client.compute(lazy, workers=[worker])
                # A build without FMA may differ in the last bits.
                np.testing.assert_allclose(future.result(), expected, rtol=1e-14)
                future.release()
        with pytest.raises(ValueError, match=r"x\[0, 0\] = -0.1"):
            incgam.P(2, -x[:3, :3], strict=True).compute()
