"""`incgam.torch` and `incgam.jax`: a function for each derivative rule.

They are written out, so that editors, type checkers and PyTorch's compiler read them.
"""

from inspect import getdoc
from typing import NamedTuple

from incgam_ufunc._bridges.autodiff.rules import RULES
from incgam_ufunc._catalog import DEFINITIONS, EXPORTS

_HEAD = '''\
# Written by `python -m tools.interfaces` from the rules; do not edit.
"""incgam's functions for {title}, with their derivatives.

They work with {transforms}, on the CPU.
"""

from incgam_ufunc._bridges.autodiff.{bridge} import {types}
from incgam_ufunc._bridges.autodiff.{bridge} import call as _call

__all__ = [
{names}]
'''


class Framework(NamedTuple):
    title: str
    transforms: str
    bridge: str
    types: str
    argument: str
    result: str


FRAMEWORKS = {
    "torch": Framework(
        "PyTorch",
        "`backward`, `torch.func` and `torch.compile`",
        "torch_operator",
        "Tensor",
        "Tensor | float",
        "Tensor",
    ),
    "jax": Framework(
        "JAX",
        "`jit`, `vmap`, `grad`, `jvp`, `hessian` and `scan`",
        "jax_primitive",
        "Array, ArrayLike",
        "ArrayLike",
        "Array",
    ),
}


def _aliases() -> dict[str, str]:
    """SciPy's names for the functions' ufuncs."""
    return {
        alias: name
        for name in RULES
        for alias, exported in EXPORTS.items()
        if exported is DEFINITIONS[name].ufunc and alias != name
    }


def _function(name: str, framework: Framework) -> str:
    arguments = DEFINITIONS[name].arguments
    parameters = [
        f"{x.name}: {framework.argument}"
        + ("" if x.default is None else f" = {x.default}")
        for x in arguments
    ]
    head = f"def {name}({', '.join(parameters)}) -> {framework.result}:"
    if len(head) > 88:
        lines = "".join(f"    {each},\n" for each in parameters)
        head = f"def {name}(\n{lines}) -> {framework.result}:"
    # NumPy puts a ufunc's signature before its summary.
    paragraphs = (getdoc(EXPORTS[name]) or "").split("\n\n")
    summary = next(x for x in paragraphs if not x.startswith(f"{name}("))
    return (
        f'{head}\n    """{summary}\n\n    See `incgam.{name}`.\n    """\n'
        f'    return _call("{name}", {", ".join(x.name for x in arguments)})\n'
    )


def _module(framework: Framework) -> str:
    aliases = _aliases()
    names = "".join(f'    "{name}",\n' for name in sorted([*RULES, *aliases]))
    return "\n\n".join(
        [
            _HEAD.format(names=names, **framework._asdict()),
            *(_function(name, framework) for name in RULES),
            "".join(f"{alias} = {name}\n" for alias, name in aliases.items()),
        ]
    )


def modules() -> dict[str, str]:
    """The text of each file, by its path in the repository."""
    return {f"incgam_ufunc/{key}.py": _module(x) for key, x in FRAMEWORKS.items()}
