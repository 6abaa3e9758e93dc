"""The work of the Python layer on one call: convert, check, then dispatch or run."""

from collections.abc import Sequence
from typing import Any

from incgam_ufunc._calling.dtypes import as_operand, is_container, match_float32
from incgam_ufunc._calling.parallel import call_in_parallel, given_outputs
from incgam_ufunc._calling.strict import check_domain
from incgam_ufunc._calling.threads import check_workers
from incgam_ufunc._catalog.definition import Definition


class Call:
    """A public function with its options, in the guise of a ufunc.

    Handed to a container's `__array_ufunc__`, it is called back with the arrays
    inside, so the options reach them while the container keeps its labels.
    """

    signature = None

    def __init__(
        self, function: Any, strict: bool, workers: int, only_output: int | None = None
    ) -> None:
        self.function = function
        self.strict = strict
        self.workers = workers
        self.only_output = only_output

    @classmethod
    def checked(cls, function: Any, strict: Any, workers: Any) -> "Call":
        return cls(function, bool(strict), check_workers(workers))

    @property
    def definition(self) -> Definition:
        definition: Definition = self.function._definition
        return definition

    @property
    def __name__(self) -> str:
        return self.definition.name

    @property
    def nin(self) -> int:
        return self.definition.ufunc.nin

    @property
    def nout(self) -> int:
        return self.definition.ufunc.nout if self.only_output is None else 1

    def __repr__(self) -> str:
        return f"incgam.{self.__name__}"

    def lenient(self) -> "Call":
        """Return the same call without `strict`."""
        return Call(self.function, False, self.workers, self.only_output)

    def each_output(self) -> list["Call"]:
        """Return one call per output, for containers that allow only one."""
        return [
            Call(self.function, self.strict, self.workers, k) for k in range(self.nout)
        ]

    def labels(self) -> list[str]:
        """Return what errors call the arguments."""
        name, arguments = self.definition.name, self.definition.arguments
        return [f"{name}: argument {argument.name}" for argument in arguments]

    def check(self, args: Sequence[Any], where: Any = True) -> None:
        """Raise if an element of these NumPy arrays is outside the domain."""
        operands = match_float32(list(map(as_operand, args, self.labels())))
        check_domain(self.definition, operands, where)

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        operands: Sequence[Any] = list(map(as_operand, args, self.labels()))
        involved = (*operands, *given_outputs(kwargs), kwargs.get("where"))
        containers = list(filter(is_container, involved))
        if containers:
            from incgam_ufunc._calling.containers import dispatch

            return dispatch(self, containers, operands, kwargs)

        if "dtype" not in kwargs and "signature" not in kwargs:
            operands = match_float32(operands)
        if self.strict:
            check_domain(self.definition, operands, kwargs.get("where", True))
        ufunc = self.definition.elementwise
        if self.workers == 1:
            result = ufunc(*operands, **kwargs)
        else:
            result = call_in_parallel(ufunc, operands, kwargs, self.workers)
        return result if self.only_output is None else result[self.only_output]
