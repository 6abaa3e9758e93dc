"""Render a description as numpydoc, for a function or for its ufunc."""

from collections.abc import Sequence
from inspect import cleandoc

from incgam_ufunc._catalog.definition import Argument, Description

UFUNC_KEYWORDS = """\
**kwargs
    Other ufunc keywords, such as `dtype` and `order`."""

FUNCTION_KEYWORDS = """\
strict : bool, default False
    Raise a ValueError for the first element outside the domain, where the
    result would be NaN. NaN and missing inputs are let through.
workers : int, default 1
    The most threads to use. -1 means all the cores that the process may use,
    -2 all but one, and so on. The result does not depend on it.
**kwargs
    Other ufunc keywords, such as `where` and `dtype`."""


def render(
    description: Description, arguments: Sequence[Argument], keywords: str, name: str
) -> str:
    """Return the docstring of `incgam.<name>`, which the example calls `{f}`."""
    parameters = [_parameter(each, keywords is FUNCTION_KEYWORDS) for each in arguments]
    out = "ndarray" if len(description.results) == 1 else "tuple of ndarray"
    parameters += [f"out : {out}, optional\n    Where to store the result.", keywords]
    results = [
        f"{result} : scalar or ndarray\n    {meaning}, or NaN outside the domain."
        for result, meaning in description.results.items()
    ]
    example = cleandoc(description.example).replace("{f}", f"incgam.{name}")
    sections = {
        "Parameters": parameters,
        "Returns": results,
        "See Also": [description.see_also],
        "Examples": [">>> import incgam", example],
    }
    paragraphs = [cleandoc(description.summary)] + [
        "\n".join([title, "-" * len(title), *lines])
        for title, lines in sections.items()
    ]
    return "\n\n".join(paragraphs) + "\n"


def _parameter(argument: Argument, has_defaults: bool) -> str:
    kind = "array_like"
    if has_defaults and argument.default is not None:
        kind += f", default {argument.default:g}"
    meaning = f"{argument.description}, {argument.requirement}."
    return f"{argument.name} : {kind}\n    {meaning}"
