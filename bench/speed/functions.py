"""Every function on typical arguments, beside P and beside SciPy's where it has one."""

import incgam
from bench.pages import table
from bench.scipy_names import scipy_equivalent
from bench.speed import revision
from bench.speed.timing import Settings, figure, nanoseconds_each
from bench.speed.workloads import Array, with_output
from tools.checks.samples import ufunc_named
from tools.reference.regions import FAMILIES


def typical_arguments(size: int) -> dict[str, tuple[Array, ...]]:
    return {k: v for each in FAMILIES.values() for k, v in each.typical(size).items()}


def functions(settings: Settings) -> str:
    size = settings.size // 10  # SciPy's searches take many microseconds
    typical = typical_arguments(size)
    earlier = revision.load(settings.against) if settings.against else None
    rows = []
    for name, arguments in typical.items():
        scipys = scipy_equivalent(name)
        if settings.brief and not scipys:
            continue
        calls = {
            "ours": with_output(ufunc_named(name), arguments),
            "P": with_output(incgam.gammainc, typical["P"]),
        }
        if before := revision.ufunc_in(earlier, name):
            calls["earlier"] = with_output(before, arguments)
        if scipys:
            calls["SciPy"] = with_output(scipys, arguments)
        times = nanoseconds_each(calls, size, settings.repeats)
        gains = {key: time / times["ours"] for key, time in times.items()}
        row = [f"`{name}`", f"{1 / gains['P']:.1f}"]
        row.append(f"{figure(gains['SciPy'])}×" if scipys else "")
        if earlier:
            row.append(f"{gains['earlier']:.2f}×" if before else "")
        rows.append(row)
    header = ["Function", "Cost over P", "Speed over SciPy"]
    if settings.brief:
        return table(header[::2], [row[::2] for row in rows])
    return table(header + [f"Over {settings.against}"] * bool(earlier), rows)
