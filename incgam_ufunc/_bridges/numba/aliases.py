"""Tell Numba that the result of a call with `out` is `out` itself.

Otherwise it takes `p = P(a, x, out)` for a new array. It then drops a write to `p` if
only `out` is read later, and under `parallel=True` it moves loops over one of them
across loops over the other.
"""

from collections.abc import Iterator
from types import ModuleType
from typing import Any

from numba.core import ir, ir_utils, rewrites, types

# The number of inputs, by the id of a function and of what stands for it in a type.
_INPUTS: dict[int, int] = {}


def watch(public: Any, callee: Any, inputs: int) -> None:
    _INPUTS[id(public)] = _INPUTS[id(callee)] = inputs


def register() -> None:
    rewrites.register_rewrite("after-inference")(_UseOut)
    # Numba's table of aliasing functions goes by name, and passes on no keywords.
    earlier = ir_utils.alias_analysis_extensions.get(ir.Assign, lambda *_: None)

    def note(*arguments: Any) -> None:
        earlier(*arguments)
        _note_aliases(*arguments)

    ir_utils.alias_analysis_extensions[ir.Assign] = note


class _UseOut(rewrites.Rewrite):
    """Turn `p = P(a, x, out)` into `P(a, x, out); p = out`, and so for pairs.

    A mere alias would not do: Numba fuses and compiles parallel loops as if arrays
    with different names were different.
    """

    def __init__(self, state: Any) -> None:
        self.state = state
        self.done: set[int] = set()

    def match(self, func_ir: Any, block: Any, typemap: Any, calltypes: Any) -> bool:
        self.func_ir, self.block, self.typemap = func_ir, block, typemap
        for statement in block.find_insts(ir.Assign):
            call = statement.value
            if id(call) not in self.done and _out_of(call, func_ir, typemap):
                self.done.add(id(call))
                if self.state.flags.auto_parallel.enabled and not call.vararg:
                    self.statement, self.result = statement, calltypes[call].return_type
                    return True
        return False

    def apply(self) -> Any:
        statement, added = self.statement, []
        out = _out_of(statement.value, self.func_ir, self.typemap)
        for receiver, array in self._receivers(out):
            if isinstance(self.typemap[array.name], types.Array):
                if receiver is statement:
                    added.append(ir.Assign(array, statement.target, statement.loc))
                    statement.target = self._variable(self.result)
                else:  # By then the array's name may stand for another.
                    receiver.value = self._variable(self.typemap[array.name])
                    added.append(ir.Assign(array, receiver.value, statement.loc))
        after = self.block.body.index(statement) + 1
        self.block.body[after:after] = added
        self.func_ir._definitions = ir_utils.build_definitions(self.func_ir.blocks)
        return self.block

    def _receivers(self, out: Any) -> Iterator[tuple[Any, Any]]:
        """Yield each assignment of one result, with what is given for that result."""
        packed = ir_utils.guard(ir_utils.get_definition, self.func_ir, out)
        arrays = packed.items if _is(packed, "build_tuple") else [out]
        if not isinstance(self.result, types.BaseTuple):
            yield self.statement, arrays[0]
        elif len(arrays) == len(self.result):
            for block in self.func_ir.blocks.values():
                for each in block.find_insts(ir.Assign):
                    item = each.value
                    if _is(item, "static_getitem") and isinstance(item.index, int):
                        sources = list(_sources(item.value, self.func_ir))
                        if len(sources) == 1 and sources[0] is self.statement.value:
                            yield each, arrays[item.index]

    def _variable(self, kind: Any) -> Any:
        variable = self.block.scope.redefine("$incgam_out", self.statement.loc)
        self.typemap[variable.name] = kind
        return variable


def _note_aliases(
    statement: Any, _: Any, typemap: Any, func_ir: Any, aliases: Any, escaping: Any
) -> None:
    """Record what may share memory, where no rewrite applies or has yet been made."""
    value, names = statement.value, set()
    # Numba follows a tuple that is indexed, but not one that is packed or unpacked.
    calls = _sources(value.value, func_ir) if _is(value, "exhaust_iter") else [value]
    for out in filter(None, (_out_of(call, func_ir, typemap) for call in calls)):
        names |= {statement.target.name, *_packed_in(out, func_ir)}
    for name in names:
        aliases.setdefault(name, set()).update(names)
    if not names.isdisjoint(escaping):
        escaping.update(names)


def _out_of(call: Any, func_ir: Any, typemap: Any) -> Any:
    """Return the variable that may hold `out`, if this is a call of ours with one."""
    if not _is(call, "call"):
        return None
    if typemap is None:
        callee = _global_value(call.func, func_ir)
    else:
        callee = getattr(typemap.get(call.func.name), "typing_key", None)
    if id(callee) not in _INPUTS:
        return None
    positional = call.args[_INPUTS[id(callee)] :]
    return positional[0] if positional else dict(call.kws).get("out", call.vararg)


def _global_value(variable: Any, func_ir: Any) -> Any:
    """Return the object that a name like `incgam.P.ufunc` stands for, or None."""
    source = ir_utils.guard(ir_utils.get_definition, func_ir, variable)
    if isinstance(source, (ir.Global, ir.FreeVar)):
        return source.value
    owner = _global_value(source.value, func_ir) if _is(source, "getattr") else None
    if isinstance(owner, ModuleType) or id(owner) in _INPUTS:
        return getattr(owner, "__dict__", {}).get(source.attr)
    return None


def _sources(variable: Any, func_ir: Any) -> Iterator[Any]:
    """Yield the expressions that a variable may come from, by copying or unpacking."""
    names = [variable.name]
    for name in names:
        for source in func_ir._definitions.get(name, ()):
            source = source.value if _is(source, "exhaust_iter") else source
            if not isinstance(source, ir.Var):
                yield source
            elif source.name not in names:
                names.append(source.name)


def _packed_in(variable: Any, func_ir: Any) -> set[str]:
    """Return its name and, if it is a tuple, those of its items."""
    tuples = [x for x in _sources(variable, func_ir) if _is(x, "build_tuple")]
    return {variable.name, *(item.name for each in tuples for item in each.items)}


def _is(value: Any, operation: str) -> bool:
    return isinstance(value, ir.Expr) and value.op == operation
