"""The little that differs between a GPU and numba's simulator."""

import operator
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any, cast

import gmpy2
from numba import config, cuda

from lyapunov_atlas.compute.kernels.compiling import Function, source_stamp

THREADS_PER_BLOCK = 128
# The simulator runs one kernel at a time. On a GPU a launch only joins a queue, so nobody waits here.
_launching = threading.Lock()
warnings.filterwarnings("ignore", ".*Grid size .* GPU under-utilization")  # As a point's must.

times: Callable[[float, float], float]
fused: Callable[[float, float, float], float]
if config.ENABLE_CUDASIM:
    times = operator.mul

    def fused(left: float, right: float, addend: float) -> float:
        return float(gmpy2.ieee(64).fma(left, right, addend))

else:
    # The compiler would fuse a plain product into the next subtraction, and so follow another orbit than the CPU.
    times, fused = cuda.libdevice.dmul_rn, cuda.libdevice.fma_rn


def device_function(function: Function) -> Function:
    return cast(Function, cuda.jit(device=True)(function))


def gpu_kernel(function: Callable[..., None]) -> Any:
    """Compiled at its first launch, and cached on disk until any file that it is made from changes."""
    compiled = cuda.jit(function)
    if not config.ENABLE_CUDASIM:
        with suppress(RuntimeError):  # No folder can be written.
            compiled.enable_caching()
            compiled._cache._cache_file._source_stamp = source_stamp(function)
    return compiled


def launch(kernel: Any, threads: int, rows: int, stream: Any, *arguments: Any) -> None:
    """Queues `rows` rows of at least that many threads."""
    with _launching:
        kernel[(-(-threads // THREADS_PER_BLOCK), rows), THREADS_PER_BLOCK, stream](*arguments)
