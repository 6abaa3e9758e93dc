# What the block loop needs to know of a function.

cdef enum:
    MOST_OPERANDS = 3  # inputs, and outputs too
    START = 4  # the slot of args that holds the first pass's result
    SLOTS = 5

ctypedef void (*Prepare)(real* args) noexcept nogil
ctypedef real (*SortKey)(real* args) noexcept nogil
ctypedef void (*Evaluate)(Shape* shape, real* args, real* results) noexcept nogil

ctypedef struct Kernel:
    int inputs
    int outputs
    Prepare prepare  # rewrites the arguments before any other step; may be NULL
    Evaluate start  # a first pass that fills args[START]; may be NULL
    SortKey key  # below 64, and equal for lanes that need the same work; may be NULL
    Evaluate evaluate
