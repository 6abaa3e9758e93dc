# What the block loop needs to know of a function. Its steps share one array, `args`.

cdef enum:
    MOST_OPERANDS = 3  # inputs, and outputs too
    START = 2  # the slot of args for a starting value
    KEY = 4  # the slot for the result of `key`
    SLOTS = 5

ctypedef void (*Prepare)(Shape* shape, real* args) noexcept nogil
ctypedef real (*SortKey)(real* args) noexcept nogil
ctypedef void (*Evaluate)(Shape* shape, real* args, real* results) noexcept nogil

ctypedef struct Kernel:
    int inputs
    int carried  # how many slots `prepare` leaves for `evaluate`
    int outputs
    Prepare prepare  # rewrites the arguments, before they are sorted; may be NULL
    SortKey key  # a region_key, by which lanes are sorted; may be NULL
    Evaluate evaluate
