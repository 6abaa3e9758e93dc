# What the block loop needs to know of a function. Its steps share one array, `args`.
# Uses: methods/shape

from libc.stdlib cimport malloc

cdef enum:
    MOST_OPERANDS = 4  # inputs, and outputs too
    START = 2  # the slot of args for a starting value
    KEY = 4  # the slot for the result of `key`
    SLOTS = 5
    NO_CACHE = -1

ctypedef void (*Prepare)(Shape* shape, real* args) noexcept nogil
ctypedef real (*SortKey)(Shape* shape, real* args) noexcept nogil
ctypedef void (*Evaluate)(Shape* shape, real* args, real* results) noexcept nogil
ctypedef bint (*Shortcut)(Shape* shape, real* args, real* result, int) noexcept nogil

ctypedef struct Kernel:
    int inputs
    int carried  # how many slots `prepare` leaves for `evaluate`
    int outputs
    Prepare prepare  # rewrites the arguments, before they are sorted; may be NULL
    SortKey key  # a region_key, by which lanes are sorted; may be NULL
    Evaluate evaluate
    # Stands for all three steps if every lane has the key that it is given, which was
    # the last vector's, and says whether it did; may be NULL
    Shortcut shortcut
    int shape_input  # the input whose long runs earn a cache of anchors, or NO_CACHE

# Name: inputs, outputs, and the address of its row. A kernel that leans on
# double-doubles even for float32 results, or gains little without them, has no row in
# the SINGLE build.
KERNELS = {}


cdef int row(
    str name, int inputs, int carried, int outputs, Prepare prepare, SortKey key,
    Evaluate evaluate,
) except -1:
    cdef Kernel* kernel = <Kernel*>malloc(sizeof(Kernel))  # for good, like the module
    if not kernel:
        raise MemoryError
    kernel[0] = Kernel(inputs, carried, outputs, prepare, key, evaluate, NULL, NO_CACHE)
    KERNELS[name] = inputs, outputs, <size_t>kernel
    return 0


cdef int add_shortcut(str name, Shortcut shortcut) except -1:
    (<Kernel*><size_t>KERNELS[name][2]).shortcut = shortcut
    return 0


cdef int add_cache(str names, int shape_input) except -1:
    for name in names.split():
        (<Kernel*><size_t>KERNELS[name][2]).shape_input = shape_input
    return 0
