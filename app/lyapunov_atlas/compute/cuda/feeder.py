"""The threads that take every caller's jobs to the GPU."""

import threading
from collections import deque

from lyapunov_atlas.compute.cuda.batch import SLOTS, Batch, Job

# While one batch copies and waits for Python, the other's kernel runs.
BATCHES = 2


class Feeder:
    def __init__(self) -> None:
        self._waiting: deque[Job] = deque()
        self._changed = threading.Condition()
        for _ in range(BATCHES):
            threading.Thread(target=self._feed, args=(Batch(),), name="gpu", daemon=True).start()

    def submit(self, jobs: list[Job]) -> None:
        with self._changed:
            self._waiting.extend(jobs)
            self._changed.notify_all()

    def _feed(self, batch: Batch) -> None:
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._waiting or batch.jobs)
                taken = [self._waiting.popleft() for _ in range(min(SLOTS - len(batch.jobs), len(self._waiting)))]
            newcomers = [job for job in taken if not job.future.cancelled()]
            try:
                batch.turn(newcomers)
            except Exception as error:  # Whatever it is, the callers must hear of it.
                for job in [*batch.jobs.values(), *newcomers]:
                    if not job.future.done() and job.future.set_running_or_notify_cancel():
                        job.future.set_exception(error)
                batch.jobs.clear()
