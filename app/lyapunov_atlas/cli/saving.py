"""Rendering to a file, with a progress bar. However it ends, no broken file is left."""

import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import cache
from pathlib import Path

from lyapunov_atlas.cli.output import new_spool, put_in_place
from lyapunov_atlas.cli.progress import say_compiling, show_progress
from lyapunov_atlas.engines.choice import engine_for
from lyapunov_atlas.kernels.compiling import when_compiling
from lyapunov_atlas.model.order import Order
from lyapunov_atlas.model.signals import treat_hang_ups_as_terminate
from lyapunov_atlas.service.config import Config
from lyapunov_atlas.service.painter import Painter
from lyapunov_atlas.service.rendering import Checkpoint, Rendering, discard
from lyapunov_atlas.service.scheduler import Claim


def save(order: Order, config: Config, output: Path) -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    treat_hang_ups_as_terminate()
    spool = new_spool(output)
    finished = spool.with_suffix(output.suffix)
    try:
        with when_compiling(cache(say_compiling)):
            painter = Painter(engine_for(config.engine, config.scheduler), config.threads)
            # Left in this order: the painter stops the work, the thread ends, and only then does the spool go.
            with ThreadPoolExecutor(1) as thread, closing(painter):
                rendering = Rendering(order, painter, Claim())
                try:
                    show_progress(rendering, thread.submit(rendering.to_file, finished, spool, Checkpoint()))
                except KeyboardInterrupt:
                    rendering.claim.stop.set()
                    raise
    finally:
        discard(spool)
        # Also after an interrupt that came too late to stop anything.
        if finished.exists():
            put_in_place(finished, output)
