"""Imports within the package run one way, wherever in a file they stand."""

import ast
import graphlib
from pathlib import Path

import pytest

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
