/* Ufunc loops that ignore the data they are given, and run an entry of a table. */

#include <numpy/ndarraytypes.h>
#include <numpy/ufuncobject.h>

#define ENTRIES 64

typedef struct {
    PyUFuncGenericFunction function;
    void *data;
    _Atomic int was_reached;
} Entry;

static Entry entries[ENTRIES];

#define ENTRY_POINT(n)                                                                \
    static void entry_##n(char **args, const npy_intp *length, const npy_intp *steps, \
                          void *their_data) {                                         \
        Entry *entry = &entries[n];                                                   \
        if (!entry->was_reached) entry->was_reached = 1;                              \
        entry->function(args, length, steps, entry->data);                            \
    }
#define ADDRESS(n) entry_##n,

/* The numbers are octal: 000 to 077. */
#define EIGHT(F, n) F(n##0) F(n##1) F(n##2) F(n##3) F(n##4) F(n##5) F(n##6) F(n##7)
#define EACH(F)                                         \
    EIGHT(F, 00) EIGHT(F, 01) EIGHT(F, 02) EIGHT(F, 03) \
    EIGHT(F, 04) EIGHT(F, 05) EIGHT(F, 06) EIGHT(F, 07)

EACH(ENTRY_POINT)

static const PyUFuncGenericFunction entry_points[ENTRIES] = {EACH(ADDRESS)};
