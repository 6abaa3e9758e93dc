"""The speed benchmark runs. No test depends on a time."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from bench import pages
from bench.speed import instructions, overheads, peers, revision, workloads
from bench.speed.__main__ import PAGE, SECTIONS, blank_page
from bench.speed.functions import typical_arguments
from bench.speed.timing import Settings
from tools import builds
from tools.checks import samples

SMALL = Settings(200, 1, (builds.in_use(),), Path("unused.svg"))


def test_short_run_prints_every_workload():
    options = ("--size=200", "--repeats=1", f"--builds={builds.in_use()}")
    command = [sys.executable, "-Xutf8", "-m", "bench.speed", "workloads", *options]
    output = subprocess.check_output(command, cwd=pages.DOCS.parent, encoding="utf-8")
    assert [label for label in workloads.ROWS if f"| {label} |" not in output] == []


@pytest.mark.parametrize("name", workloads.chosen())
def test_a_workload_lies_in_the_domain_and_scipy_does_the_same_job(name):
    workload = workloads.chosen()[name]
    arguments = workload.arguments(1000)
    ours = workloads.with_output(workload.ours, arguments)()
    assert np.isfinite(ours).all()
    if workload.scipys:
        assert ours == pytest.approx(workload.scipys(*arguments), rel=1e-6)


def test_a_grid_has_one_shape_for_each_cell_in_both_orders():
    for time_first, shapes in (True, [(5,), (480, 5)]), (False, [(5, 1), (5, 480)]):
        arguments = workloads.grid("P", time_first).arguments(2400)
        assert [each.shape for each in arguments] == shapes
        assert all(each.flags.c_contiguous for each in arguments)


def test_a_summary_is_the_geometric_mean_of_its_workloads():
    found = {name: {"ours": 1.0} for name in workloads.chosen()}
    found["P, a = 0.7"]["ours"] = 64
    means = workloads.row_means(found)
    assert means["**P and Q, one shape**"]["ours"] == pytest.approx(2)
    assert means["**Inverses, one shape**"]["ours"] == 1


def test_a_summary_is_left_out_unless_all_its_workloads_were_chosen():
    found = {name: {"ours": 1.0} for name in workloads.chosen("a = 0.7")}
    assert list(workloads.row_means(found)) == list(found)
    assert len(found) == 4


def test_the_chart_compares_each_result_with_its_own_true_value():
    incgam = peers.libraries.load_incgam()
    contenders = {"incgam": incgam, "on part of the values": incgam}
    whole, part = peers.score(workloads.grid("Q", True), contenders, SMALL).values()
    assert whole.worst_ulps == part.worst_ulps < 2


def test_every_length_is_timed():
    _, _, *rows = overheads.lengths(SMALL).splitlines()
    assert {row.count("µs") for row in rows} == {len(overheads.LENGTHS)}


def test_counting_without_valgrind_says_what_to_install(monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "install valgrind" in instructions.instructions(SMALL)


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_an_unknown_revision_is_named():
    with pytest.raises(LookupError, match="no-such-revision"):
        revision.install("no-such-revision")


def test_every_function_has_a_row():
    assert set(typical_arguments(10)) == set(samples.RECIPE_OF)


def test_every_page_holds_the_published_sections():
    assert set(PAGE) <= set(SECTIONS)
    paths = (pages.DOCS / "speed").glob("*.md")
    for page in [blank_page(), *(path.read_text(encoding="utf-8") for path in paths)]:
        assert re.findall(r"<!-- begin (\w+) -->", page) == list(PAGE)
