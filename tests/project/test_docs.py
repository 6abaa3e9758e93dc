"""Every example in a docstring, the README or a page of docs/ runs as shown."""

import doctest
import re
from importlib.util import find_spec
from inspect import isclass
from pathlib import Path

import numpy as np
import pytest

import incgam

ROOT = Path(__file__).parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FUNCTIONS = [name for name in incgam.__all__ if not isclass(getattr(incgam, name))]


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run_session(text, name, namespace):
    """Run the >>> examples of `text` in `namespace`, and return their number."""
    session = doctest.DocTestParser().get_doctest(text, {}, name, name, 0)
    session.globs = namespace
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    report = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=flags)
    outcome = runner.run(session, out=report.append, clear_globs=False)
    assert outcome.failed == 0, "".join(report)
    return outcome.attempted


def lacks_a_library(code):
    """PyTorch and JAX are installed only for `make test-autodiff`."""
    imports = "\n".join(
        re.findall(r"^(?:>>> )? *(?:import|from) .*", code, re.MULTILINE)
    )
    return any(
        find_spec(name) is None for name in re.findall(r"\b(torch|jax)\b", imports)
    )


def python_blocks(page):
    blocks = FENCED.findall(page.read_text(encoding="utf-8"))
    return [code for language, code in blocks if language == "python" or ">>>" in code]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_docstring(name):
    docstring = getattr(incgam, name).__doc__
    assert run_session(docstring, name, {"np": np, "incgam": incgam}) > 0


def test_package_docstring():
    run_session(incgam.__doc__, "incgam", {})


@pytest.mark.parametrize(
    "page", [page for page in PAGES if python_blocks(page)], ids=lambda page: page.name
)
def test_page(page):
    namespace = {"__name__": "__main__"}
    blocks = python_blocks(page)
    if any(map(lacks_a_library, blocks)):
        pytest.skip("needs PyTorch and JAX")
    for code in blocks:
        if ">>>" in code:
            run_session(code, page.name, namespace)
        else:
            exec(compile(code, page.name, "exec"), namespace)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`]*`", "", FENCED.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", prose)
    assert [each for each in targets if not (page.parent / each).exists()] == []


def headings(page):
    """The fragments by which GitHub links to a page's headings."""
    prose = FENCED.sub("", page.read_text(encoding="utf-8"))
    titles = re.findall(r"^#+ (.*)", prose, re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_sections_find_their_heading(page):
    text = page.read_text(encoding="utf-8")
    for target, section in re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)\)", text):
        assert section in headings(page.parent / target if target else page)


def test_manual_is_short():
    """Words are counted as `wc -w` counts them, generated pages included."""
    pages = [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]
    words = {p.name: len(p.read_text(encoding="utf-8").split()) for p in pages}
    assert sum(words.values()) < 12_000, words
