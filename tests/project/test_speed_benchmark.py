"""The speed benchmark runs. No test depends on a time."""

import subprocess
import sys

from bench import pages
from bench.speed.__main__ import SECTIONS, blank_page
from bench.speed.functions import typical_arguments
from bench.speed.workloads import HEADLINE
from tools import builds
from tools.checks import samples


def test_short_run_prints_every_workload():
    options = ("--size=200", "--repeats=1", f"--builds={builds.in_use()}")
    command = [sys.executable, "-m", "bench.speed", "workloads", *options]
    output = subprocess.check_output(command, cwd=pages.DOCS.parent, text=True)
    assert all(f"| {workload.name} |" in output for workload in HEADLINE)


def test_every_function_has_a_row():
    assert set(typical_arguments(10)) == set(samples.RECIPE_OF)


def test_every_section_has_a_place_in_every_page():
    paths = (pages.DOCS / "speed").glob("*.md")
    for page in [blank_page(), *(path.read_text(encoding="utf-8") for path in paths)]:
        assert [name for name in SECTIONS if f"<!-- begin {name} -->" not in page] == []
