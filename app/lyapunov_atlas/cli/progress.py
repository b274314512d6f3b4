"""Showing how far a rendering has come."""

import sys
import threading
from concurrent.futures import Future, wait

from lyapunov_atlas.service.rendering import Rendering

BAR = "{percentage:3.0f}% |{bar}| {elapsed} so far, {remaining} left{desc}"
# A picture that is done by then gets no bar, whose import would be a tenth of its time.
SECONDS_WITHOUT_A_BAR = 0.5


def say_compiling() -> None:
    from tqdm import tqdm

    tqdm.write("Compiling the kernels for this processor. They are kept for later runs.", file=sys.stderr)


def show_progress(rendering: Rendering, running: Future[None]) -> None:
    if wait([running], SECONDS_WITHOUT_A_BAR).not_done:
        _show_bar(rendering, running)
    else:
        running.result()
        print("100%", file=sys.stderr)


def _show_bar(rendering: Rendering, running: Future[None]) -> None:
    from tqdm import tqdm

    tqdm.set_lock(threading.RLock())  # Its own would start multiprocessing.
    # A log file gets a line now and then, not ten a second.
    pause = 0.1 if sys.stderr.isatty() else 5
    begun = min(rendering.progress, 0.999)
    with tqdm(total=1.0, initial=begun, bar_format=BAR, smoothing=0.05, mininterval=pause, miniters=0) as bar:
        while wait([running], 0.1).not_done:
            bar.set_description_str(rendering.activity and f", {rendering.activity}", refresh=False)
            bar.update(min(rendering.progress, 0.999) - bar.n)
        running.result()
        bar.set_description_str("", refresh=False)
        bar.update(1 - bar.n)
