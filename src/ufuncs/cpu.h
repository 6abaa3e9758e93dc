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
#if defined(__APPLE__)
#include <stdio.h>
#include <sys/sysctl.h>
#include <sys/utsname.h>
#endif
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

/* macOS leaves AVX-512 out of XCR0 until a thread first uses it, so ask the system.
   Before Darwin 21.3 (macOS 12.2) a signal could corrupt the mask registers. */
static inline int saves_avx512_on_demand(void) {
#if defined(__APPLE__) && defined(__x86_64__)
    int present = 0, major = 0, minor = 0;
    size_t size = sizeof present;
    struct utsname os;
    if (sysctlbyname("hw.optional.avx512f", &present, &size, NULL, 0) || uname(&os))
        return 0;
    sscanf(os.release, "%d.%d", &major, &minor);
    return present && (major > 21 || (major == 21 && minor >= 3));
#else
    return 0;
#endif
}

#endif
