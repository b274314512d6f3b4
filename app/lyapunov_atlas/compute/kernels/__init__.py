"""Everything that numba compiles for the processor. A change to any file here renews the cache of them all."""
