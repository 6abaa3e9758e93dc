# NumPy's interface for making a ufunc, and the memory that a ufunc needs.
# Uses: loop

from cpython.ref cimport Py_INCREF

cdef extern from "numpy/ndarrayobject.h":
    enum:
        NPY_INTP
        NPY_FLOAT
        NPY_DOUBLE
    int _import_array() except -1

cdef extern from "numpy/ufuncobject.h":
    enum:
        PyUFunc_None
    ctypedef struct PyUFuncObject:
        const char *name
        const char *types
        const char *doc
        int core_enabled
    int _import_umath() except -1
    object PyUFunc_FromFuncAndDataAndSignature(
        LoopFunction *functions, void **data, char *types, int ntypes, int nin,
        int nout, int identity, const char *name, const char *doc, int unused,
        const char *signature,
    )

cdef dict TYPE_NUMBERS = {"l": NPY_INTP, "f": NPY_FLOAT, "d": NPY_DOUBLE}
cdef dict _STORAGE = {}  # By ufunc.


cdef class _Storage:
    """Everything that a ufunc points to but does not own."""

    cdef LoopFunction[3] functions
    cdef void *data[3]
    cdef char[3 * MAX_OPERANDS] types
    cdef int loops
    cdef bytes name, doc

    def __init__(self, str name, str doc):
        self.name, self.doc = name.encode(), doc.encode()

    cdef add(self, Loop loop, str codes):
        self.functions[self.loops], self.data[self.loops] = loop.function, loop.data
        for k, code in enumerate(codes, self.loops * len(codes)):
            self.types[k] = TYPE_NUMBERS[code]
        self.loops += 1

    cdef ufunc(self, int inputs, int outputs, str signature):
        cdef bytes core_signature = (signature or "").encode()
        Py_INCREF(self)  # For good: a ufunc can outlive this module at shutdown.
        return PyUFunc_FromFuncAndDataAndSignature(
            self.functions, self.data, self.types, self.loops, inputs, outputs,
            PyUFunc_None, self.name, self.doc, 0,
            <const char *>core_signature if signature else NULL,
        )
