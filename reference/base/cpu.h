/* Which tuned paths this processor can run. Each has a plain twin that gives the same result. */
#ifndef MC_BASE_CPU_H
#define MC_BASE_CPU_H

#include <stdbool.h>

#if defined(__x86_64__)
#define MC_HAVE_AVX2 1
#define MC_TARGET_AVX2 __attribute__((target("avx2,bmi,bmi2,pclmul,popcnt")))
#else
#define MC_HAVE_AVX2 0
#endif

/* Whether a function marked MC_TARGET_AVX2 may be called. */
static inline bool mc_cpu_has_avx2(void)
{
#if MC_HAVE_AVX2
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
           __builtin_cpu_supports("pclmul");
#else
    return false;
#endif
}

#endif
