/* How much of the calling thread's stack is left. */
#ifndef INCGAM_STACK_H
#define INCGAM_STACK_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uintptr_t low, high;
} stack_span;

#if defined(_WIN32)
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static stack_span thread_stack(void) {
    ULONG_PTR low, high;
    GetCurrentThreadStackLimits(&low, &high);
    /* The last pages are kept for raising the overflow exception. */
    return (stack_span){low + (32 << 10), high};
}

#elif defined(__APPLE__)
#include <pthread.h>

static stack_span thread_stack(void) {
    uintptr_t high = (uintptr_t)pthread_get_stackaddr_np(pthread_self());
    return (stack_span){high - pthread_get_stacksize_np(pthread_self()), high};
}

#else
#include <pthread.h>
#if defined(__linux__)
#include <sys/auxv.h>
#include <sys/resource.h>
#elif defined(__FreeBSD__)
#include <pthread_np.h>
#define pthread_getattr_np pthread_attr_get_np
#endif

static stack_span find_stack(void) {
    pthread_attr_t attributes;
#if defined(__linux__)
    /* Of the first thread's stack, musl reports only the part in use and glibc needs
       /proc. The program's name lies at its top, and nothing else within 8 MB. */
    struct rlimit limit;
    uintptr_t top = getauxval(AT_EXECFN), room = 8 << 20;
    if (getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < room)
        room = limit.rlim_cur;
    if (top - (uintptr_t)__builtin_frame_address(0) < room)
        return (stack_span){top - room, top};
#else
    pthread_attr_init(&attributes);
#endif
    void *low = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &low, &size);
        pthread_attr_destroy(&attributes);
    }
    return (stack_span){(uintptr_t)low, (uintptr_t)low + size};
}

static stack_span thread_stack(void) {
    static _Thread_local stack_span known;
    if (!known.high) known = find_stack();
    return known;
}
#endif

/* In bytes; 0 on a stack that the system does not know, such as a coroutine's. */
static inline size_t stack_room(void) {
    stack_span span = thread_stack();
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    return span.low < here && here < span.high ? here - span.low : 0;
}

#endif
