"""Names for the arrays that pass between engines and kernels."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Exponents: TypeAlias = NDArray[np.float32]
Flag: TypeAlias = NDArray[np.uint8]
Records: TypeAlias = NDArray[np.void]
Record: TypeAlias = Any  # One element of Records, whose fields are read and written by name.
