"""A kernel that gets no memory for its queues or cache gives its usual bits."""

import os
import platform
import subprocess

import pytest
from public_api import run_python

from tools import builds

ALLOCATOR = """
#include <stddef.h>
extern void *__libc_malloc(size_t);
int refusing, refused;
void *malloc(size_t size) {
    return refusing && size > 30000 && ++refused ? NULL : __libc_malloc(size);
}
"""
SCRIPT = """
import ctypes
from tools.checks import samples

refusing, refused = (
    ctypes.c_int.in_dll(ctypes.CDLL(None), name) for name in ("refusing", "refused")
)
for name in samples.RECIPE_OF:
    for size, shape in (2000, None), (3000, 2.6):  # The second asks for a cache.
        ufunc = samples.ufunc_named(name)
        given = samples.arguments(name, "float64", size, shape)
        expected = ufunc(*given)
        refusing.value = 1
        found = ufunc(*given)
        refusing.value = 0
        assert (samples.bits(found) == samples.bits(expected)).all(), name
print(refused.value)
"""


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="replaces glibc's malloc")
@pytest.mark.skipif(builds.in_use() == "scalar", reason="one lane has no queues")
def test_same_bits_without_queues(tmp_path, pytestconfig):
    library = tmp_path / "allocator.so"
    command = ["cc", "-shared", "-fPIC", "-x", "c", "-", "-o", library]
    subprocess.run(command, input=ALLOCATOR, text=True, check=True)
    environment = os.environ | {"LD_PRELOAD": str(library)}
    refused = run_python("-c", SCRIPT, cwd=pytestconfig.rootpath, env=environment)
    assert int(refused) >= 20  # most kernels sort their lanes
