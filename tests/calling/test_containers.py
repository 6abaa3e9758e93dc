"""pandas, xarray, Polars, masked arrays and memory maps keep their kind and labels."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import polars.testing
import pyarrow as pa
import pytest
import scipy.special
import sparse
import xarray as xr
from packaging.version import Version
from public_api import assert_same

import incgam
from incgam_ufunc._calling import parallel as _parallel

OPTIONS = [{}, {"strict": True}, {"workers": 2}]
with_options = pytest.mark.parametrize("options", OPTIONS, ids=str)
LABELS = list("uvw")


def series(dtype, values=(1, None, 3), index=LABELS):
    return pd.Series(values, index, dtype, name="n")


def grid(values=((1.0, 2, np.nan), (4, 5, 6))):
    coords = {"site": ["s", "t"], "time": [10, 20, 30]}
    return xr.DataArray(np.array(values), coords, name="n", attrs={"unit": "m"})


def masked():
    return np.ma.array([1.0, -2, 3], mask=[False, True, False])


FRAME = pd.DataFrame({"b": [1.0, np.nan, 3], "c": [4, 5, 6]}, LABELS)
CASES = {
    "Series": (2.5, series("float64")),
    "Series to align": (series("float64"), series(int, [4, 5, 6], list("zwu"))),
    "Series and list": ([1, 2, 3], series("float64")),
    "Index": (2.5, pd.Index([1, 2], name="n")),
    "nullable": (series("Int64"), series("Float64", [1, 2, None])),
    "nullable hiding a negative": (
        2.5,
        series("Int64", [1, -2, 3]).where(lambda s: s > 0),
    ),
    "Arrow": (2.5, series("float64[pyarrow]")),
    "Arrow integers": (series("int32[pyarrow]"), series("float64")),
    "sparse": (2.5, series("Sparse[float]")),
    "DataFrame": (2.5, FRAME),
    "DataFrames to align": (FRAME[["c"]], FRAME.iloc[::-1]),
    "DataArray": (2.5, grid()),
    "DataArrays to align": (grid().isel(site=0, time=[2, 0], drop=True), grid()),
    "Dataset": (2.5, xr.Dataset({"b": grid(), "c": grid().time / 10})),
    "Polars": (2.5, pl.Series("n", [1.0, None, np.nan])),
    "two Polars": (pl.Series("m", [1, 2, None]), pl.Series("n", [None, 2.0, 3])),
    "masked": (2.5, masked()),
    "masked and broadcast": (masked()[:, None], masked()),
}


def assert_alike(result, expected):
    assert type(result) is type(expected)
    if isinstance(expected, pd.Series):
        pd.testing.assert_series_equal(result, expected, rtol=1e-12)
    elif isinstance(expected, pd.DataFrame):
        pd.testing.assert_frame_equal(result, expected, rtol=1e-12)
    elif isinstance(expected, pd.Index):
        pd.testing.assert_index_equal(result, expected, check_exact=False)
    elif isinstance(expected, pl.Series):
        pl.testing.assert_series_equal(result, expected)
    elif isinstance(expected, np.ma.MaskedArray):
        assert_same(result.mask, expected.mask)
        np.testing.assert_allclose(result.compressed(), expected.compressed())
    else:
        xr.testing.assert_allclose(result, expected, rtol=1e-12)
        xr.testing.assert_identical(result.isnull(), expected.isnull())
        assert result.attrs == expected.attrs


@pytest.fixture(autouse=True)
def threads_for_small_arrays(monkeypatch):
    monkeypatch.setattr(_parallel, "ELEMENTS_PER_THREAD", 1)


@pytest.mark.parametrize(("a", "x"), CASES.values(), ids=CASES)
def test_as_with_scipy(a, x):
    if "pyarrow" in f"{a}{x}" and pd.__version__.startswith("2."):
        pytest.skip("pandas 2 drops Arrow dtypes in a ufunc; the functions keep them")
    p, q = scipy.special.gammainc(a, x), scipy.special.gammaincc(a, x)
    assert_alike(incgam.gammainc(a, x), p)
    for options in OPTIONS:
        assert_alike(incgam.P(a, x, **options), p)
        pair = incgam.PQ(a, x, **options)
        assert_alike(pair[0], p)
        assert_alike(pair[1], q)
        root = incgam.PQinv(2.5, *pair, **options)
        assert_alike(root, scipy.special.gammaincinv(2.5, p))


@with_options
@pytest.mark.parametrize("other", ["float32", "float64", "Float32"])
def test_frame_keeps_its_subclass_and_float32(options, other):
    class Table(pd.DataFrame):
        _constructor = property(lambda self: Table)

    result = incgam.P(0.1, Table(FRAME).astype({"b": "f4", "c": other}), **options)
    assert type(result) is Table
    assert result.dtypes.tolist() == ["float32", other]


def test_nullable_float32_frame_with_out_and_where():
    frame, out = FRAME.astype("Float32"), np.zeros(FRAME.shape)
    incgam.P(0.1, frame, out=out, where=[True, False])
    assert_same(out.T, np.array([incgam.P(0.1, FRAME.b.to_numpy("f4")), [0] * 3]))


@with_options
def test_object_and_decimal_columns(options):
    expected = incgam.P(2, [0.5, np.nan, 3])
    objects = [Fraction(1, 2), pd.NA, Decimal(3)]
    decimals = [Decimal("0.5"), None, Decimal("3.0")]
    assert_alike(
        incgam.P(2, series(object, objects), **options), series(float, expected)
    )
    for x in [
        series(object, objects).to_frame(),
        series(pd.ArrowDtype(pa.decimal128(3, 1)), decimals),
        xr.DataArray(np.array(objects)),
        pl.Series(decimals),
    ]:
        assert_same(np.asarray(incgam.P(2, x, **options)).ravel(), expected)
    hidden = np.ma.array([Fraction(1, 2), "n/a", 3], mask=[0, 1, 0], dtype=object)
    assert incgam.P(2, hidden, **options).tolist() == [expected[0], None, expected[2]]


@with_options
def test_frame_keeps_each_columns_kind_of_missing_value(options):
    frame = pd.DataFrame(
        {"b": series("Int64"), "c": series("float64[pyarrow]"), "d": series(float)}
    )
    p, _ = incgam.PQ([1, 2, 3], frame, **options)
    expected = {name: incgam.P(k + 1, frame[name]) for k, name in enumerate(frame)}
    assert_alike(p, pd.DataFrame(expected))
    aligned = incgam.P(frame.iloc[::-1, :2], frame, **options)
    assert_alike(aligned["b"], incgam.P(frame["b"], frame["b"]))
    assert aligned["d"].isna().all()


@pytest.mark.parametrize(
    ("x", "culprit"),
    [
        (series(float, [1, None, -3]), "x[2] = -3.0 (label 'w')"),
        (series("Int64", [1, None, -3]), "x[2] = -3.0 (label 'w')"),
        (series("float64[pyarrow]", [1, None, -3]), "x[2] = -3.0 (label 'w')"),
        (series(object, [1, None, -3]), "x[2] = -3.0 (label 'w')"),
        (4.5 - FRAME, "x[1, 1] = -0.5 (label 'v', column 'c')"),
        (4.5 - FRAME.astype("Float64"), "x[1, 1] = -0.5 (label 'v', column 'c')"),
        (4.5 - grid(), "x[1, 1] = -0.5 (site=t, time=20)"),
        (pl.Series([1, None, -3]), "x[2] = -3.0"),
        (2 - masked() ** 2, "x[2] = -7.0"),
    ],
)
def test_strict_says_where(x, culprit):
    with pytest.raises(ValueError) as caught:
        incgam.P(2, x, strict=True)
    assert f"P: {culprit} is outside" in str(caught.value)


def test_strict_index_is_the_arguments_own():
    with pytest.raises(ValueError, match=r"a\[2, 1\] = -1.0 \(label 'w', column 'c'\)"):
        incgam.gammastar(5.0 - FRAME, strict=True)
    with pytest.raises(ValueError, match=r"x\[2, 1\] = -1.0 \(site=t, time=30\)"):
        incgam.P(grid(), 5 - grid().T, strict=True)


@pytest.mark.parametrize(
    "x",
    [
        series("string", list("123")),
        series(object, list("123")),
        series("category"),
        series("datetime64[s, UTC]"),
        series(complex),
        FRAME.assign(c="text"),
        grid().astype(complex),
        pl.Series(["1"]),
        pl.Series([1]).cast(pl.Date),
    ],
)
def test_columns_that_are_not_numbers(x):
    with pytest.raises(TypeError, match="P: argument x has dtype"):
        incgam.P(2, x)


@with_options
def test_polars_expressions(options):
    frame = pl.DataFrame({"a": [1, 2, 3], "x": [0.5, None, 4.0]})
    p, q = incgam.PQ(pl.col("a"), pl.col("x"), **options)
    result = frame.lazy().select(
        bare=incgam.gammainc(pl.col("a"), pl.col("x")),
        p=p,
        beside_list=incgam.P([1, 2, 3], pl.col("x"), **options),
        q=q,
        root=incgam.PQinv(pl.col("a"), p, q, **options),
        log_root=incgam.logPinv(pl.col("a"), p.log(), **options),
        narrow=incgam.P(2, pl.col("x").cast(pl.Float32), **options),
    )
    expected = frame.select(
        bare=scipy.special.gammainc(frame["a"], frame["x"]),
        p=scipy.special.gammainc(frame["a"], frame["x"]),
        beside_list=scipy.special.gammainc(frame["a"], frame["x"]),
        q=scipy.special.gammaincc(frame["a"], frame["x"]),
        root="x",
        log_root="x",
        narrow=scipy.special.gammainc(2, frame["x"]).cast(pl.Float32),
    )
    assert result.drop("bare").collect_schema() == expected.drop("bare").schema
    pl.testing.assert_frame_equal(result.collect(), expected)


@pytest.mark.parametrize("strict", [False, True])
def test_polars_selectors_aggregates_and_literals(strict):
    if strict and Version(pl.__version__) < Version("1.34"):
        pytest.skip("the manual's limit: strict=True on aggregates needs Polars 1.34")
    frame = pl.DataFrame({"g": [1, 1, 2], "a": [1, 2, 3], "b": np.float32([4, 5, 6])})
    both = frame.select(incgam.P(0.1, pl.col("a", "b"), strict=strict))
    assert both.equals(pl.DataFrame([incgam.P(0.1, frame[name]) for name in "ab"]))
    grouped = frame.group_by("g", maintain_order=True).agg(
        total=incgam.Q(pl.len() / 2, pl.col("a").sum(), strict=strict),
        literal=incgam.Q(1, pl.lit(3.0), strict=strict),
    )
    assert grouped["total"].to_list() == incgam.Q([1, 0.5], 3).tolist()
    assert grouped["literal"].to_list() == [incgam.Q(1, 3)] * 2
    with pytest.raises(TypeError, match="argument x has dtype String"):
        frame.select(incgam.P(2, pl.col("a").cast(str), strict=strict))


def test_library_that_is_too_old(monkeypatch):
    monkeypatch.setattr(pl, "__version__", "1.31.0")
    with pytest.raises(ImportError, match=r"polars 1\.\S+ or later, not 1\.31\.0"):
        incgam.P(2, pl.col("x"))
    assert incgam.P(2, pl.Series([1.0]))[0] == incgam.P(2, 1)


@pytest.mark.parametrize("version", ["1.32.3", "1.35.2"])
def test_polars_that_must_be_told_the_dtype(version, monkeypatch):
    frame = pl.LazyFrame({"n": np.int8([1, 2]), "x": np.float32([4, 5])})

    def collect():
        n, x = pl.col("n"), pl.col("x")
        arguments = [(2.1, x), (x, x), (n, x), (n > 1, x)]
        columns = [incgam.P(*each) for each in [*arguments, (np.float64(2), x)]]
        columns += [incgam.P(2, n, dtype="f4"), incgam.P(2, x, strict=True)]
        query = frame.select(each.alias(str(k)) for k, each in enumerate(columns))
        assert query.collect_schema() == query.collect().schema
        return query.collect()

    expected = collect()
    monkeypatch.setattr(pl, "__version__", version)
    pl.testing.assert_frame_equal(collect(), expected, check_exact=True)


def test_no_library_is_refused_for_its_age_alone(monkeypatch):
    for library in (pd, xr):
        monkeypatch.setattr(library, "__version__", "0.1.0")
    assert incgam.P(2, pd.Series([1.0]))[0] == incgam.P(2, xr.DataArray(1.0))


def test_polars_expression_raises_when_collected():
    frame = pl.LazyFrame({"x": [1.0, None, -3.0]})
    query = frame.select(incgam.P(2, pl.col("x"), strict=True))
    with pytest.raises(ValueError, match=r"x\[2\] = -3.0"):
        query.collect()


@pytest.mark.parametrize("form", ["coo", "gcxs"])
def test_sparse_is_strict_about_the_elements_that_exist(form):
    def held(values):
        return sparse.COO.from_numpy(np.array(values, float)).asformat(form)

    a, x = [[1, 0], [np.nan, 2]], [[0, 3], [0, 4]]  # No element has a = x = 0.
    assert_same(incgam.P(held(a), held(x), strict=True).todense(), incgam.P(a, x))
    with pytest.raises(incgam.DomainError, match=r"a\[0, 1\] = 0.0, x\[1\] = 0.0"):
        incgam.P(held(a), held([5, 0]), strict=True)
    with pytest.raises(incgam.DomainError, match=r"x\[1, 0\] = -1.0"):
        incgam.P(2, held([[0, 3], [-1, 0]]), strict=True)


def test_what_a_container_cannot_do_is_said():
    with pytest.raises(TypeError, match="Polars columns do not support out="):
        incgam.P(2, pl.Series([1.0]), out=np.empty(1))
    with pytest.raises(ValueError, match="Polars Series cannot hold"):
        incgam.P([[1], [2]], pl.Series([1.0, 2.0]))
    with pytest.raises(ValueError, match="nullable column cannot hold"):
        incgam.P([[1], [2]], series("Int64"))
    with pytest.raises(TypeError, match="xarray objects do not support being where="):
        incgam.P(2, grid(), where=grid() > 2)
    with pytest.raises(NotImplementedError, match="mixed DataFrame and Series"):
        incgam.P(FRAME["b"], FRAME)


@with_options
def test_memory_maps(options, tmp_path):
    np.save(tmp_path / "x.npy", np.linspace(0, 9, 50))
    x = np.load(tmp_path / "x.npy", mmap_mode="r")
    out = np.lib.format.open_memmap(tmp_path / "p.npy", "w+", float, x.shape)
    assert incgam.P(2.5, x, out=out, **options) is out
    out.flush()
    assert_same(np.load(tmp_path / "p.npy"), incgam.gammainc(2.5, x))
    assert type(incgam.P(2.5, x, **options)) is type(scipy.special.gammainc(2.5, x))


@with_options
def test_containers_as_out(options):
    out = np.ma.zeros(3)
    incgam.P(2.5, masked(), out=out, **options)
    assert_alike(out, incgam.gammainc(2.5, masked()))
    signed = series(float, [1, -2, 3])
    incgam.P(2.5, signed, out=signed, where=signed > 0, **options)
    assert signed.tolist() == [incgam.P(2.5, 1), -2, incgam.P(2.5, 3)]
    with pytest.raises(TypeError, match="Cannot cast"):
        incgam.P(2.5, abs(signed), out=np.zeros(3, int), **options)
    column = series(float)
    incgam.P(2.5, column, out=column, **options)
    assert_alike(column, incgam.gammainc(2.5, series(float)))
