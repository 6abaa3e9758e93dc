/* The CPU's own description of itself, which Cython cannot ask for. */
#ifndef INCGAM_CPU_H
#define INCGAM_CPU_H

#include <stdint.h>

typedef struct {
    uint32_t eax, ebx, ecx, edx;
} cpuid_result;

#if defined(__aarch64__)
#define IS_AARCH64 1
#else
#define IS_AARCH64 0
#endif

#if defined(__x86_64__)
#include <cpuid.h>
#endif

/* All zero where the CPU has no such leaf, or no CPUID instruction. */
static inline cpuid_result cpuid_leaf(uint32_t leaf) {
    cpuid_result r = {0, 0, 0, 0};
#if defined(__x86_64__)
    __get_cpuid_count(leaf, 0, &r.eax, &r.ebx, &r.ecx, &r.edx);
#else
    (void)leaf;
#endif
    return r;
}

/* XCR0: the registers that the OS saves. Traps unless CPUID reports OSXSAVE. */
static inline uint32_t saved_register_state(void) {
    uint32_t low = 0;
#if defined(__x86_64__)
    __asm__ volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
#endif
    return low;
}

#endif
