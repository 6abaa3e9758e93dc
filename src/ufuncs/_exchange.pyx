# cython: freethreading_compatible=True
"""Put an inner loop of one ufunc in the place of another's, and back.

NumPy exchanges a loop's function but leaves its data pointer, so each loop that we
lend has an entry point of its own, which knows our data. An exchange is then the
store of one pointer. What an entry point runs is set once and kept for good, so a
thread that is inside either loop, or about to enter it, comes to no harm.
"""

from cpython.ref cimport Py_INCREF

include "loop.pxi"

cdef extern from "numpy/ndarrayobject.h":
    int _import_array() except -1

cdef extern from "numpy/ufuncobject.h":
    ctypedef struct PyUFuncObject:
        int nargs
        LoopFunction *functions
        void **data
        const char *types
    ctypedef class numpy.ufunc [object PyUFuncObject, check_size ignore]:
        pass
    int _import_umath() except -1
    int PyUFunc_ReplaceLoopBySignature(
        PyUFuncObject *, LoopFunction new, const int *types, LoopFunction *old
    )

cdef extern from "entries.h":
    enum:
        ENTRIES
    ctypedef struct Entry:
        LoopFunction function
        void *data
        int was_reached
    Entry entries[ENTRIES]
    LoopFunction entry_points[ENTRIES]

_import_array()
_import_umath()

cdef dict _numbers = {}  # Of the entries in use, by the ufunc and the loop they run.


cdef class Exchange:
    """The loop of `ours` with the signature `types`, lent to `theirs`.

    The caller keeps other threads from making or undoing an exchange meanwhile.
    """

    cdef ufunc theirs
    cdef int[MAX_OPERANDS] types
    cdef int number
    cdef LoopFunction original

    def __cinit__(self, ufunc theirs not None, ufunc ours not None, str types):
        cdef PyUFuncObject *fields = <PyUFuncObject *>ours
        cdef int loop = ours.types.index(types), k
        if types not in theirs.types or fields.nargs > MAX_OPERANDS:
            raise ValueError(f"{theirs.__name__} has no loop {types} to exchange")
        if (ours, loop) not in _numbers:
            if len(_numbers) == ENTRIES:
                raise RuntimeError("no entry point is left for another loop")
            Py_INCREF(ours)
            entries[len(_numbers)].function = fields.functions[loop]
            entries[len(_numbers)].data = fields.data[loop]
            _numbers[ours, loop] = len(_numbers)
        self.theirs, self.number = theirs, _numbers[ours, loop]
        for k in range(fields.nargs):
            self.types[k] = fields.types[loop * fields.nargs + k]

    cdef LoopFunction install(self, LoopFunction function) noexcept:
        cdef LoopFunction old = NULL
        PyUFunc_ReplaceLoopBySignature(
            <PyUFuncObject *>self.theirs, function, self.types, &old
        )
        return old

    def make(self):
        if not self.original:
            entries[self.number].was_reached = False
            self.original = self.install(entry_points[self.number])

    def undo(self):
        if self.original:
            self.install(self.original)
            self.original = NULL

    @property
    def was_reached(self):
        """Whether a call has come through since the exchange was made."""
        return entries[self.number].was_reached != 0
