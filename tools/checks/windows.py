"""Cross-build a Windows wheel, inspect its modules, and test it under Wine."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from tools.checks import wine
from tools.checks.commands import WORK, build_wheel, pip_install, run, tool_site

HOME = WORK / "windows-build"
SITE = HOME / "site"

WORKFLOW_TESTS = ("-m", "numerical", "--ignore=tests/bridges/autodiff")
TESTS = (
    *("tests/kernels/test_properties.py", "tests/kernels/test_same_bits.py"),
    "tests/calling/test_strict.py",
    *("tests/calling/test_ufunc_mechanics.py", "tests/calling/test_workers.py"),
    # Windows has no fork, and there os.kill ends the process.
    "--deselect=tests/calling/test_workers.py::test_after_fork",
    "--deselect=tests/calling/test_workers.py::test_ctrl_c_stops_every_thread",
)
SYSTEM_DLL = re.compile(r"(kernel32|msvcrt|python3\d*|api-ms-win-.*)\.dll", re.I)
# Which base register points into the stack cannot be told, so only constants pass.
ALIGNED_MOVE = re.compile(r"\bvmov(?:ap[sd]|dqa\d*)\s(?=.*%[yz]mm)(?=.*\((?!%rip)).*")

LOW_STACK = """
import ctypes, sys, threading
from tools.checks import samples

library = ctypes.CDLL(sys.argv[1])
library.room.restype = ctypes.c_size_t
expected, found = samples.all_results(1000), []

@ctypes.CFUNCTYPE(None)
def work():
    found.append((library.room(), samples.all_results(1000)))

sizes = [1024 * kilobytes for kilobytes in (32, 64, 104, 112, 128, 200, 208, 224, 256)]
def descend():
    for size in sizes:
        library.call_with_room(ctypes.c_size_t(size), work)

descend()
thread = threading.Thread(target=descend)
thread.start()
thread.join()
for size, (room, results) in zip(2 * sizes, found, strict=True):
    assert 0 < room < size, (room, size)
    assert samples.differences(results, expected) == {}
print("The same bits with 32 to 256 kB of stack left.")
"""


def install() -> None:
    cross = ("-Dwerror=true", f"--cross-file={wine.prepare()}")
    wheel = build_wheel(HOME, *cross)
    # meson-python names a wheel after the Python that runs it.
    tags = [f"--{kind}-tag={tag}" for kind, tag in wine.TAGS.items()]
    retag = (sys.executable, "-m", "wheel", "tags", "--remove", *tags)
    run(*retag, wheel, PYTHONPATH=tool_site("wheel"))
    (wheel,) = wheel.parent.glob("*.whl")
    print(f"{wheel.name}: {wheel.stat().st_size / 1e6:.1f} MB")
    shutil.rmtree(SITE, ignore_errors=True)
    offline = ("--no-index", "--no-deps", "--no-compile", f"--target={SITE}")
    pip_install(*offline, wheel, python=wine.PYTHON)


def dump(option: str, module: Path) -> str:
    command = [wine.OBJDUMP, option, "--no-show-raw-insn", str(module)]
    return subprocess.check_output(command, text=True)


def inspect_modules() -> None:
    modules = sorted(SITE.glob("*/*.pyd"))
    wide_instructions = 0
    for module in modules:
        needed = re.findall(r"DLL Name: (\S+)", dump("--private-headers", module))
        if foreign := [name for name in needed if not SYSTEM_DLL.fullmatch(name)]:
            sys.exit(f"{module.name} needs {', '.join(foreign)}.")
        code = dump("--disassemble", module)
        wide_instructions += code.count("%ymm") + code.count("%zmm")
        if moves := ALIGNED_MOVE.findall(code):
            sys.exit(f"{module.name} has {len(moves)} moves like `{moves[0]}`.")
    if not wide_instructions:
        sys.exit("The disassembly shows no AVX code.")
    print(f"{len(modules)} modules need no MinGW DLL, and spill without alignment.")


def check_low_stack(build: str) -> None:
    library = HOME / "low_stack.dll"
    run(wine.GCC, "-shared", "-o", library, Path(__file__).with_name("low_stack.c"))
    run(wine.PYTHON, "-c", LOW_STACK, library, PYTHONPATH=SITE, INCGAM_SIMD=build)
