/* Python cannot shrink a Windows thread's stack, so this uses one up instead. */
#include "../../src/ufuncs/stack.h"

size_t room(void) { return stack_room(); }

void call_with_room(size_t bytes, void (*function)(void)) {
    volatile char *used = __builtin_alloca(stack_room() - bytes);
    used[0] = 0;
    function();
    used[0] = 0; /* or the call could follow the release of the space */
}
