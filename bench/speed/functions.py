"""Every function on typical arguments, beside P and beside SciPy's where it has one."""

import incgam
from bench.pages import table
from bench.scipy_names import scipy_equivalent
from bench.speed.timing import Settings, figure, median_nanoseconds
from bench.speed.workloads import Array, with_output
from tools.checks.samples import ufunc_named
from tools.reference.regions import FAMILIES


def typical_arguments(size: int) -> dict[str, tuple[Array, ...]]:
    return {k: v for each in FAMILIES.values() for k, v in each.typical(size).items()}


def functions(settings: Settings) -> str:
    typical = typical_arguments(settings.size)
    rows = []
    for name, arguments in typical.items():
        if settings.match not in name:
            continue
        ufunc = ufunc_named(name)
        calls = {
            "float64": with_output(ufunc, arguments),
            "float32": with_output(ufunc, [each.astype("f") for each in arguments]),
            "P": with_output(incgam.gammainc, typical["P"]),
        }
        if scipys := scipy_equivalent(name):
            calls["SciPy"] = with_output(scipys, arguments)
        times = median_nanoseconds(calls, settings.size, settings.repeats)
        ours = times["float64"]
        cells = [figure(ours), f"{ours / times['P']:.2f}", figure(times["float32"])]
        speed_up = f"{figure(times['SciPy'] / ours)}×" if scipys else ""
        rows.append([f"`{name}`", *cells, speed_up])
    header = ["Function", "float64, ns", "Cost over P", "float32, ns", "Over SciPy"]
    return table(header, rows)
