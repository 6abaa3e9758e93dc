"""Each generated file, by its path in the repository."""

from . import cython_special, frameworks, stub

NOTICE = "# Written by `python -m tools.interfaces` from the catalog; do not edit.\n"


def render() -> dict[str, str]:
    files = {
        "incgam_ufunc/__init__.pyi": stub.stub(),
        "incgam_ufunc/cython_special.pxd": cython_special.declarations(),
        "incgam/cython_special.pxd": cython_special.short_name(),
        "src/ufuncs/cython_special.pyx": cython_special.definitions(),
    }
    return {name: NOTICE + text for name, text in files.items()} | frameworks.modules()
