"""Imports within the package, and uses between included files, run one way."""

import ast
import graphlib
from pathlib import Path

import pytest

from tools.uses import MOST_USES, Module, modules

ROOT = Path(__file__).parents[2]
PACKAGE = "incgam_ufunc"
CONTAINERS = f"{PACKAGE}._calling.containers"
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(
        ".__init__"
    ): path
    for path in (ROOT / PACKAGE).rglob("*.py")
}
COMPILED = {f"{PACKAGE}.{path.stem}" for path in (ROOT / PACKAGE).glob("*.pyi")}


def imports_of(module):
    found = set()
    for node in ast.walk(ast.parse(FILES[module].read_text())):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "relative imports would escape this test"
            names = {f"{node.module}.{alias.name}" for alias in node.names}
            found |= {x if x in FILES or x in COMPILED else node.module for x in names}
    if module == CONTAINERS:  # It imports its adapters by name.
        found |= {name for name in FILES if name.startswith(f"{CONTAINERS}.")}
    return found & FILES.keys()


def test_there_is_no_cycle():
    graphlib.TopologicalSorter({name: imports_of(name) for name in FILES}).prepare()


@pytest.mark.parametrize(
    ("folder", "above"),
    [
        ("_calling", ["_catalog", "_bridges"]),
        ("_catalog", ["_bridges"]),
        ("_calling.containers", ["_calling.call"]),
    ],
)
def test_a_folder_imports_nothing_above_it(folder, above):
    modules = [name for name in FILES if name.startswith(f"{PACKAGE}.{folder}")]
    imported = set().union(*map(imports_of, modules))
    forbidden = tuple(f"{PACKAGE}.{name}" for name in above)
    assert imported
    assert not {x for x in imported if x == PACKAGE or x.startswith(forbidden)}


def bridge_of(module):
    """The room in _bridges/ to which a module belongs, if any."""
    if module in (f"{PACKAGE}.torch", f"{PACKAGE}.jax"):
        return "autodiff"
    room = module.removeprefix(f"{PACKAGE}._bridges.")
    return None if room == module else room.partition(".")[0]


def test_no_bridge_imports_another():
    rooms = {
        path.parent.name for path in ROOT.glob(f"{PACKAGE}/_bridges/*/__init__.py")
    }
    assert "numba" in rooms
    for module in FILES:
        if (own := bridge_of(module)) in rooms:
            assert {bridge_of(each) for each in imports_of(module)} <= {own, None}, (
                module
            )


def test_included_files_declare_what_they_use():
    found = modules()
    faults = [fault for module in found for fault in module.faults()]
    assert not faults, "\n".join(faults)
    included = {module.path_of(part) for module in found for part in module.texts}
    unchecked = set((ROOT / "src").rglob("*.pxi")) - included
    assert not unchecked, "include each of these in a .pyx file, or delete it"


LOW = """# Low.
# Uses: nothing

cdef enum:
    FIRST, SECOND
    THIRD = 3

ctypedef void (*Step)(double x) noexcept nogil

ctypedef struct Box:
    double field

cdef extern from "low.h":
    enum: WIDTH, DEPTH
    const double SCALE

cdef inline int twice(
    int n
) except -1:
    cdef int inner = n
    return 2 * inner
"""


def sample(folder, files):
    """A module that includes these files in order, and then defines `top`."""
    for part, text in files.items():
        (folder / part).parent.mkdir(exist_ok=True)
        (folder / f"{part}.pxi").write_text(text)
    includes = "".join(f'include "{part}.pxi"\n' for part in files)
    (folder / "all.pyx").write_text(includes + "cdef int top = 1\n")
    return Module(folder / "all.pyx")


def user_of(code, uses="nothing"):
    return f"# High.\n# Uses: {uses}\n\ncdef int high(int given):\n    {code}\n"


@pytest.mark.parametrize(
    "name", ["SECOND", "THIRD", "Step", "Box", "DEPTH", "SCALE", "twice"]
)
def test_an_undeclared_use_is_found_and_mended(tmp_path, name):
    module = sample(tmp_path, {"low": LOW, "high": user_of(f"return {name}")})
    assert list(module.faults()) == [
        f"high.pxi takes {name} from low undeclared; run `python -m tools.uses`"
    ]
    module.rewrite()
    assert (tmp_path / "high.pxi").read_text() == user_of(f"return {name}", "low")
    assert not list(Module(module.path).faults())


@pytest.mark.parametrize(
    "code",
    [
        "return 1  # twice",
        'return len("twice")',
        "return given.twice(twice=1)",
        "cdef int other, twice = 1",
        "return field + inner",
    ],
)
def test_a_name_alone_is_no_use(tmp_path, code):
    assert not list(sample(tmp_path, {"low": LOW, "high": user_of(code)}).faults())


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"low": LOW, "high": user_of("pass", "low")}, "high.pxi declares low need"),
        ({"high": user_of("twice(1)", "low"), "low": LOW}, "low, which is above it"),
        ({"high": user_of("return top", "all.pyx")}, "all.pyx, which is above it"),
        ({"high": "cdef int high\n"}, "high.pxi has no `# Uses:` line"),
        ({"low": LOW + 'include "other.pxi"\n'}, "low.pxi includes a file"),
        (dict.fromkeys(["a/1", "b/1", "a/2"], "# Uses: nothing\n"), "scatters a/"),
    ],
)
def test_other_faults_are_found(tmp_path, files, expected):
    (fault,) = sample(tmp_path, files).faults()
    assert expected in fault


def test_rewriting_does_not_excuse_a_long_list(tmp_path):
    files = {f"part{k}": f"cdef int part{k}\n" for k in range(MOST_USES + 1)}
    module = sample(tmp_path, files | {"high": user_of(" + ".join(files))})
    module.rewrite()
    (fault,) = module.faults()
    assert fault.startswith(f"high.pxi uses over {MOST_USES} files")
