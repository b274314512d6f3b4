"""Whole pictures as bytes."""

import io
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from lyapunov_atlas.picture import png
from lyapunov_atlas.picture.gradients import Pixels
from lyapunov_atlas.picture.photo import save_photo


def encode(pixels: Pixels, kind: str, quality: int | None = None, xmp: bytes = b"", dpi: int | None = None) -> bytes:
    """PNG, JPEG or WebP, for someone who is waiting."""
    if kind == "png":
        return png.encode(pixels, xmp, dpi)
    file = io.BytesIO()
    save_photo(file, pixels.tobytes(), (pixels.shape[1], pixels.shape[0]), kind, quality, xmp, dpi, hurry=True)
    return file.getvalue()


@lru_cache(maxsize=16)
def npy_head(width: int, height: int) -> bytes:
    file = io.BytesIO()
    np.lib.format.write_array_header_1_0(file, {"descr": "<f4", "fortran_order": False, "shape": (height, width)})
    return file.getvalue()


def encode_npy(exponents: NDArray[np.float32]) -> bytes:
    return npy_head(exponents.shape[1], exponents.shape[0]) + np.ascontiguousarray(exponents, "<f4").data


def decode_npy(data: bytes, width: int, height: int) -> NDArray[np.float32]:
    """The reverse of `encode_npy`, without a copy."""
    return np.frombuffer(data, "<f4", offset=len(data) - 4 * width * height).reshape(height, width)
