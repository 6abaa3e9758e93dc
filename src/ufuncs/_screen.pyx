# cython: freethreading_compatible=True
"""Tests of arguments that would cost more in Python than the kernels they guard."""

from cpython.float cimport PyFloat_AS_DOUBLE
from libc.stdint cimport intptr_t

import numpy as np

cdef extern from "numpy/ndarrayobject.h":
    ctypedef struct PyArrayObject:
        pass
    enum:
        NPY_DOUBLE
        NPY_ARRAY_IN_ARRAY
    int _import_array() except -1
    object PyArray_FROM_OTF(object, int type, int flags)
    void *PyArray_DATA(PyArrayObject *)
    intptr_t PyArray_SIZE(PyArrayObject *)

cdef extern from *:
    """
    /* In whole pairs, without a branch, which compilers do not find by themselves. */
    static inline int any_beyond(
        const double *data, intptr_t size, double low, double high, int closed
    ) {
        typedef double Two __attribute__((vector_size(16), aligned(8), may_alias));
        typedef int Flags __attribute__((vector_size(16)));
        Flags found = {0};
        for (intptr_t i = 0; i + 1 < size; i += 2) {
            Two values = *(const Two *)(data + i);
            found |= closed ? (Flags)(values < low) : (Flags)(values <= low);
            found |= (Flags)(values >= high);
        }
        return found[0] || found[2];
    }
    """
    bint any_beyond(const double *, intptr_t size, double low, double high, bint closed)

_import_array()

cdef frozenset WHOLE = frozenset([int, np.int32, np.int64])
cdef object FLOAT32 = np.float32, FLOAT64 = np.float64


def as_floats(tuple values):
    """Return a list of the values as floats, or None unless each is just a number."""
    cdef list floats = []
    for value in values:
        kind = type(value)
        if kind is float:
            floats.append(value)
        elif (
            kind is FLOAT64
            or kind is FLOAT32
            or (kind in WHOLE and -4503599627370496 < value < 4503599627370496)
        ):
            floats.append(float(value))
        else:
            return None
    return floats


cdef inline bint is_beyond(double value, double low, double high, bint closed) noexcept:
    return (value < low if closed else value <= low) or value >= high


def within(values, double low, double high, bint closed=False):
    """Whether each value is NaN or between the bounds; if `closed`, it may be `low`."""
    if isinstance(values, float):
        return not is_beyond(PyFloat_AS_DOUBLE(values), low, high, closed)
    array = PyArray_FROM_OTF(values, NPY_DOUBLE, NPY_ARRAY_IN_ARRAY)
    cdef const double *data = <const double *>PyArray_DATA(<PyArrayObject *>array)
    cdef intptr_t size = PyArray_SIZE(<PyArrayObject *>array)
    if size % 2 and is_beyond(data[size - 1], low, high, closed):
        return False
    return not any_beyond(data, size, low, high, closed)
