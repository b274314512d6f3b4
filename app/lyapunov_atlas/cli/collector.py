"""Python's garbage collector, which would slow the start for nothing."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_collecting() -> Iterator[None]:
    """For imports, which make many objects and no garbage. Later collections pass over what was made."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
