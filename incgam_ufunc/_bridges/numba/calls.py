"""Emit the machine code of a call: scalars go to the loop, arrays to broadcast.pxi."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from llvmlite import ir
from numba.core import cgutils, types
from numba.np.arrayobj import _empty_nd_impl

from incgam_ufunc._bridges.numba.signatures import (
    axes,
    each_out,
    element,
    precision,
    present,
)
from incgam_ufunc._calling.dtypes import BEYOND_FLOAT32
from incgam_ufunc._catalog.definition import Definition

_WORD, _POINTER = cgutils.intp_t, cgutils.voidptr_t
_LOOP = ir.FunctionType(ir.VoidType(), [_POINTER] * 4)
_CONVERT = ir.FunctionType(ir.VoidType(), [_POINTER, _WORD, _POINTER, _WORD, _WORD])
_RUN_BROADCAST = ir.FunctionType(cgutils.int32_t, [_POINTER])
_FABS = ir.FunctionType(ir.DoubleType(), [ir.DoubleType()])


class Operand(NamedTuple):
    """An array, or a scalar in memory. The shape has been padded with leading ones."""

    dtype: Any
    data: Any
    shape: list[Any]
    strides: list[Any]


class Emitter:
    """Writes one call of a function at the builder's position."""

    def __init__(
        self, context: Any, builder: Any, definition: Definition, is_bare: bool
    ) -> None:
        self.context = context
        self.builder = builder
        self.definition = definition
        self.is_bare = is_bare

    def call(self, signature: Any, values: Sequence[Any]) -> Any:
        *inputs, (out_type, out) = zip(signature.args, values, strict=True)
        self.real, self.unrounded = precision(
            self.definition, self.is_bare, signature.args[:-1]
        )
        out_types = each_out(self.definition, out_type)
        has_several = len(out_types) > 1
        results = list(
            signature.return_type if has_several else [signature.return_type]
        )
        if any(isinstance(each, types.Array) for each in results):
            outs = [out] * len(out_types)
            if isinstance(out_type, types.BaseTuple):
                outs = cgutils.unpack_tuple(self.builder, out)
            values = self._arrays(inputs, [*zip(out_types, outs, strict=True)], results)
        else:
            values = self._scalars(inputs)
        if has_several:
            return self.context.make_tuple(self.builder, signature.return_type, values)
        return values[0]

    def _scalars(self, inputs: Sequence[Any]) -> list[Any]:
        builder = self.builder
        slots = [self._slot(kind, value, self.real) for kind, value in inputs]
        stored = self.context.get_value_type(self.real)
        outputs = range(self.definition.ufunc.nout)
        results = [cgutils.alloca_once(builder, stored) for _ in outputs]
        args = self._words([*slots, *results])
        steps = self._words([0] * self.definition.ufunc.nargs)
        data = builder.bitcast(self._symbol("data"), _POINTER)
        builder.call(self._symbol("loop"), [args, self._words([1]), steps, data])
        return [builder.load(each) for each in results]

    def _arrays(
        self, inputs: Sequence[Any], outs: Sequence[Any], results: Sequence[Any]
    ) -> list[Any]:
        builder = self.builder
        self.axes = max(1, *map(axes, results))
        reals = [
            types.float64 if k in self.unrounded else self.real
            for k in range(len(inputs))
        ]
        operands = [
            self._input(kind, value, real)
            for (kind, value), real in zip(inputs, reals, strict=True)
        ]
        given = [self._given_shape(*each) for each in outs]
        shape = self._broadcast([each.shape for each in operands], given)
        values = [
            self._result(result, out, is_given, shape)
            for result, out, (is_given, _) in zip(results, outs, given, strict=True)
        ]
        rows = [
            self._row(each, each.dtype, real)
            for each, real in zip(operands, reals, strict=True)
        ]
        for kind, value, (is_given, _) in zip(results, values, given, strict=True):
            output, is_new = self._array(kind, value), builder.not_(is_given)
            rows.append(self._row(output, self.real, output.dtype, is_new))
        call = [*self._loop(operands), self.real.bitwidth // 8]
        call += [len(inputs), len(rows), self._words([w for row in rows for w in row])]
        call += [self.axes, self._words(shape)]
        run = self._external(_RUN_BROADCAST, "incgam_run_broadcast")
        status = builder.call(run, [self._words(call)])
        with cgutils.if_unlikely(builder, cgutils.is_not_null(builder, status)):
            for kind, value in zip(results, values, strict=True):
                self.context.nrt.decref(builder, kind, value)
            self._raise(MemoryError, "there is no memory for a buffer")
        return values

    def _loop(self, inputs: Sequence[Operand]) -> list[Any]:
        """Return the loop and its data, chosen as in _calling/dtypes.py."""
        if not self.unrounded:
            return [self._symbol("loop"), self._symbol("data")]
        builder, is_extreme = self.builder, cgutils.false_bit
        for k in self.unrounded:
            number = builder.load(inputs[k].data)
            size = builder.call(self._external(_FABS, "llvm.fabs.f64"), [number])
            for low, high in BEYOND_FLOAT32:
                above = builder.fcmp_ordered(">", size, size.type(low))
                below = builder.fcmp_ordered("<", size, size.type(high))
                is_extreme = builder.or_(is_extreme, builder.and_(above, below))
        table = self._external(_LOOP, f"incgam_{self.definition.name}_mixed")
        table = builder.bitcast(table, ir.ArrayType(_WORD, 2).as_pointer())
        first = 2 * (sum(1 << k for k in self.unrounded) - 1)
        row = builder.select(is_extreme, _WORD(first + 1), _WORD(first))
        return cgutils.unpack_tuple(builder, builder.load(builder.gep(table, [row])))

    def _slot(self, kind: Any, value: Any, real: Any) -> Any:
        """Return the address of a scalar or 0-d array, cast to `real`."""
        if isinstance(kind, types.Array):
            data = self.context.make_array(kind)(self.context, self.builder, value).data
            value = self.context.unpack_value(self.builder, kind.dtype, data, align=1)
        value = self._cast(value, element(kind), real)
        return cgutils.alloca_once_value(self.builder, value)

    def _input(self, kind: Any, value: Any, real: Any) -> Operand:
        if axes(kind):
            return self._array(kind, value)
        slot = self._slot(kind, value, real)
        return Operand(real, slot, [_WORD(1)] * self.axes, [_WORD(0)] * self.axes)

    def _array(self, kind: Any, value: Any) -> Operand:
        padding = self.axes - axes(kind)
        shape, strides = [_WORD(1)] * padding, [_WORD(0)] * padding
        array = self.context.make_array(kind)(self.context, self.builder, value)
        shape += cgutils.unpack_tuple(self.builder, array.shape, kind.ndim)
        strides += cgutils.unpack_tuple(self.builder, array.strides, kind.ndim)
        return Operand(kind.dtype, array.data, shape, strides)

    def _given_shape(self, kind: Any, value: Any) -> tuple[Any, list[Any]]:
        """Return whether an output is given, and its shape: all ones if it is not."""
        builder = self.builder
        if kind == types.none:
            return cgutils.false_bit, [_WORD(1)] * self.axes
        is_given = cgutils.true_bit
        if isinstance(kind, types.Optional):
            optional = self.context.make_helper(builder, kind, value)
            is_given, value = (
                cgutils.as_bool_bit(builder, optional.valid),
                optional.data,
            )
        shape = self._array(present(kind), value).shape
        return is_given, [builder.select(is_given, each, _WORD(1)) for each in shape]

    def _broadcast(self, inputs: Sequence[Any], outs: Sequence[Any]) -> list[Any]:
        """Return the common shape, which each output that is given must have."""
        builder, shape = self.builder, [_WORD(1)] * self.axes
        for other in [*inputs, *(each for _, each in outs)]:
            shape = [
                builder.select(self._differ(length, _WORD(1)), length, known)
                for length, known in zip(other, shape, strict=True)
            ]
        for other in inputs:
            for length, common in zip(other, shape, strict=True):
                is_fixed = self._differ(length, _WORD(1))
                clashes = builder.and_(is_fixed, self._differ(length, common))
                with cgutils.if_unlikely(builder, clashes):
                    self._raise(ValueError, "the shapes cannot be broadcast together")
        for is_given, other in outs:
            for length, common in zip(other, shape, strict=True):
                clashes = builder.and_(is_given, self._differ(length, common))
                with cgutils.if_unlikely(builder, clashes):
                    self._raise(ValueError, "out is smaller than the broadcast shape")
        return shape

    def _result(
        self, result: Any, out: Any, is_given: Any, shape: Sequence[Any]
    ) -> Any:
        """Return a reference to the array that is given, or to a new one."""
        context, builder, (kind, value) = self.context, self.builder, out
        slot = cgutils.alloca_once(builder, context.get_value_type(result))
        with builder.if_else(is_given) as (given, absent):
            with given:
                if kind != types.none:
                    builder.store(self._cast(value, kind, result), slot)
                    context.nrt.incref(builder, result, builder.load(slot))
            with absent:
                if kind != result:
                    new = result.copy(layout="F" if result.layout == "F" else "C")
                    array = _empty_nd_impl(context, builder, new, shape)
                    builder.store(array._getvalue(), slot)
        return builder.load(slot)

    def _row(self, operand: Operand, old: Any, new: Any, is_new: Any = 0) -> list[Any]:
        """Return the fields of broadcast.pxi's Operand."""
        strides = [
            self.builder.select(self._differ(length, _WORD(1)), stride, _WORD(0))
            for length, stride in zip(operand.shape, operand.strides, strict=True)
        ]
        stored = self.context.get_data_type(operand.dtype)
        itemsize = self.context.get_abi_sizeof(stored)
        fields = [operand.data, self._words(strides), itemsize]
        return [*fields, self._converter(old, new), int(old == new), is_new]

    def _converter(self, old: Any, new: Any) -> Any:
        """Return a function that copies a strided run from one type to another."""
        function = self._external(_CONVERT, f"incgam_convert_{old}_{new}")
        if not function.is_declaration:
            return function
        function.linkage = "internal"
        context, builder = self.context, ir.IRBuilder(function.append_basic_block())
        source, source_step, target, target_step, length = function.args

        def address(start: Any, step: Any, index: Any, dtype: Any) -> Any:
            byte = builder.gep(start, [builder.mul(step, index)])
            return builder.bitcast(byte, context.get_data_type(dtype).as_pointer())

        with cgutils.for_range(builder, length) as loop:
            here = address(source, source_step, loop.index, old)
            value = context.unpack_value(builder, old, here, align=1)
            value = context.cast(builder, value, old, new)
            there = address(target, target_step, loop.index, new)
            context.pack_value(builder, new, value, there, align=1)
        builder.ret_void()
        return function

    def _words(self, items: Sequence[Any]) -> Any:
        """Return the address of integers, bits and pointers laid out on the stack."""
        builder = self.builder

        def word(item: Any) -> Any:
            if isinstance(item, int):
                return _WORD(item)
            is_integer = isinstance(item.type, ir.IntType)
            return (builder.zext if is_integer else builder.ptrtoint)(item, _WORD)

        array = cgutils.pack_array(builder, list(map(word, items)))
        return builder.bitcast(cgutils.alloca_once_value(builder, array), _POINTER)

    def _symbol(self, part: str) -> Any:
        code = "f" if self.real == types.float32 else "d"
        return self._external(_LOOP, f"incgam_{self.definition.name}_{code}_{part}")

    def _external(self, kind: Any, name: str) -> Any:
        return cgutils.get_or_insert_function(self.builder.module, kind, name)

    def _cast(self, value: Any, old: Any, new: Any) -> Any:
        return self.context.cast(self.builder, value, old, new)

    def _differ(self, first: Any, second: Any) -> Any:
        return self.builder.icmp_signed("!=", first, second)

    def _raise(self, error: type[Exception], problem: str) -> None:
        message = f"{self.definition.name}: {problem}"
        self.context.call_conv.return_user_exc(self.builder, error, (message,))
