"""The work of the Python layer on one call: convert, then dispatch or run."""

from typing import Any

import numpy as np

from incgam_ufunc._calling.containers import dispatch
from incgam_ufunc._calling.dtypes import as_operand, choose_loop, is_container
from incgam_ufunc._calling.interface import Keywords, Operands, as_tuple, without
from incgam_ufunc._calling.parallel import run_ufunc
from incgam_ufunc._calling.strict import evaluate_strictly
from incgam_ufunc._calling.threads import check_workers


class Call:
    """A public function with its options, in the guise of a ufunc.

    Handed to a container's `__array_ufunc__`, it is called back with the arrays
    inside. It carries past the container what that would drop or spoil: `numbers`
    and `masks`, by the position of their argument, and `keywords`.
    """

    signature = None
    only_output: int | None = None
    numbers: tuple[tuple[int, float], ...] = ()
    masks: tuple[tuple[int, Any], ...] = ()
    keywords: tuple[tuple[str, Any], ...] = ()

    def __init__(self, function: Any, strict: Any, workers: Any) -> None:
        self.function, self.strict = function, bool(strict)
        self.workers = check_workers(workers)

    definition = property(lambda self: self.function._definition)
    nin = property(lambda self: self.definition.ufunc.nin)
    __name__ = property(lambda self: self.definition.name)

    @property
    def nout(self) -> int:
        return self.definition.ufunc.nout if self.only_output is None else 1

    def __repr__(self) -> str:
        return f"incgam.{self.__name__}"

    def but(self, **changes: Any) -> "Call":
        """Return the same call with some attributes changed."""
        changed = object.__new__(Call)
        vars(changed).update(vars(self), **changes)
        return changed

    def each_output(self) -> list["Call"]:
        """Return one call per output, for containers that allow only one."""
        return [self.but(only_output=k) for k in range(self.nout)]

    def refuse_keywords(self, kwargs: Keywords, container: str) -> None:
        """Raise for any keyword but `dtype`."""
        for keyword in without(kwargs, "dtype"):
            raise TypeError(f"{self.__name__}: {container} do not support {keyword}=")

    def labels(self) -> list[str]:
        """Return what errors call the arguments."""
        name, arguments = self.definition.name, self.definition.arguments
        return [f"{name}: argument {argument.name}" for argument in arguments]

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        operands = list(map(as_operand, args, self.labels()))
        for k, number in self.numbers:
            operands[k] = number
        kwargs.update(self.keywords)
        if kwargs.get("dtype") is None:
            kwargs.pop("dtype", None)
        if kwargs.get("out", ()) is None:
            kwargs["out"] = (None,) * self.definition.ufunc.nout
        involved = (*operands, *as_tuple(kwargs.get("out")), kwargs.get("where"))
        if containers := list(filter(is_container, involved)):
            return dispatch(self.but(keywords=()), containers, operands, kwargs)

        if not isinstance(kwargs.get("where", np.True_), (np.ndarray, np.bool)):
            kwargs["where"] = np.asarray(kwargs["where"], dtype=bool)
        run = evaluate_strictly if self.strict else Call.evaluate
        result = run(self, operands, kwargs)
        return result if self.only_output is None else result[self.only_output]

    def evaluate(self, operands: Operands, kwargs: Keywords) -> Any:
        """Return the result for NumPy arrays, unchecked."""
        ufunc, operands, kwargs = choose_loop(self.definition, operands, kwargs)
        return run_ufunc(ufunc, operands, kwargs, self.workers)
