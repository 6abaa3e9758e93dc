"""Instructions per value, counted by valgrind. Unlike a time, a count has no noise.

valgrind emulates each fused multiply-add, so all the workloads take it some minutes.
"""

import pickle
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from bench.pages import table
from bench.speed import counted_calls, revision
from bench.speed.timing import Settings, figure
from bench.speed.workloads import chosen, row_means
from tools.builds import environment


def totals(calls: Path, against: str, build: str) -> list[int]:
    """The instructions of each call, from one process."""
    dump = calls.with_name(build)
    callgrind = ["valgrind", "-q", "--tool=callgrind", f"--callgrind-out-file={dump}"]
    callgrind.append(f"--dump-before={counted_calls.MARK.__name__}")
    subprocess.run(
        [*callgrind, sys.executable, "-m", counted_calls.__name__, calls, against],
        check=True,
        cwd=revision.ROOT,
        # Idle BLAS threads would spin, and be counted.
        env=environment(build) | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
    )
    parts = sorted(dump.parent.glob(f"{build}.*"), key=lambda p: int(p.suffix[1:]))
    texts = (part.read_bytes() for part in parts[1::2])
    return [int(re.findall(rb"^totals: (\d+)", text, re.M)[0]) for text in texts]


def instructions(settings: Settings) -> str:
    if not shutil.which("valgrind"):
        return "Counting instructions needs valgrind (`apt install valgrind`)."
    builds = [build for build in settings.builds if build != "avx512"]
    if not builds:
        return "valgrind cannot run AVX-512; choose another build with `--builds`."
    names = chosen(settings.only)
    calls = [(w.function, w.arguments(settings.size)) for w in names.values()]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor() as pool:
        path = Path(folder, "calls.pickle")
        path.write_bytes(pickle.dumps(calls))
        counts = list(pool.map(partial(totals, path, settings.against), builds))
    earlier = revision.load(settings.against) if settings.against else None
    header = ["Instructions per value"]
    rows: dict[str, list[str]] = {}
    for build, counted in zip(builds, counts, strict=True):
        found = {}
        by_call = np.reshape(counted, (len(calls), 2 if earlier else 1))
        for name, (function, given), each in zip(names, calls, by_call, strict=True):
            found[name] = {"ours": each[0] / np.broadcast(*given).size}
            if revision.ufunc_in(earlier, function):
                found[name]["gain"] = each[1] / each[0]
        header += [f"`{build}`", *[f"Fewer than {settings.against}"] * bool(earlier)]
        for label, means in row_means(found).items():
            row = rows.setdefault(label, [label])
            row.append(figure(means["ours"]))
            if earlier:
                row.append(f"{means['gain']:.2f}×" if "gain" in means else "")
    return table(header, rows.values())
