"""Every function on typical arguments, beside P and beside SciPy's where it has one."""

import numpy as np

import incgam
from bench.pages import table
from bench.scipy_names import scipy_equivalent
from bench.speed.timing import Settings, figure, median_nanoseconds
from bench.speed.workloads import TYPICAL_RATIO, Array, with_output
from tools.checks.samples import ufunc_named


def typical_arguments(size: int) -> dict[str, tuple[Array, ...]]:
    a, x = TYPICAL_RATIO.arguments(size)
    rng = np.random.default_rng(1)
    p, rate = rng.random(size), rng.uniform(0.5, 2, size)
    # Beyond a = 171 the unnormalised functions only overflow.
    low_a = 0.1 * (10 * a) ** 0.75
    groups = {
        "P Q PQ D Pscaled Qscaled logP logQ dP_da dP_dx": (a, x),
        "Pinv Qinv": (a, p),
        "PQinv": (a, p, 1 - p),
        "logPinv logQinv": (a, np.log(p)),
        "Pinv_a Qinv_a": (x, p),
        "lower upper": (low_a, rng.gamma(low_a)),
        "interval": (a, x, rng.gamma(a)),
        "gammastar": (a,),
        "inverfc": (2 * p,),
        "chdtr chdtrc": (2 * a, 2 * x),
        "chdtri": (2 * a, p),
        "pdtr pdtrc": (np.floor(a), x),
        "gdtr gdtrc": (rate, a, x / rate),
        "gdtrix": (rate, a, p),
    }
    return {name: given for names, given in groups.items() for name in names.split()}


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
