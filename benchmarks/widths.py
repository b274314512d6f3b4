"""The vector widths that rows are measured at. Nothing heavy is imported, since numba reads its settings only once."""

WIDTHS = {64: "AVX-512", 32: "AVX2", 16: "128-bit vectors"}
# In this environment, a processor with AVX-512 compiles its kernels as one with only AVX2 would.
AVX2 = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "+avx2,+fma"}
