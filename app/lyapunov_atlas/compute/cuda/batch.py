"""Jobs that share launches: one stream, and buffers with a slot for each job that are allocated once."""

from concurrent.futures import Future
from dataclasses import dataclass, field
from itertools import count
from typing import Any

import numpy as np
from numba import cuda

from lyapunov_atlas.compute.arrays import Exponents, Records
from lyapunov_atlas.compute.cost import PAIRED_STEP
from lyapunov_atlas.compute.cuda.orbits import B_ROWS, C_ROW, JOB, SIDE, STATE, run_jobs, threads_for
from lyapunov_atlas.compute.cuda.runtime import launch
from lyapunov_atlas.compute.kernels.fields import FIELDS, STEPS_PER_RESCALE, Axes, Orbit

SLOTS = 16
# A display's watchdog ends a launch after two seconds, and cancelled work leaves only between launches.
SAMPLE_STEPS_PER_LAUNCH, STEPS_PER_LAUNCH = 2**28, 2**16
MOST_LETTERS = 256 + STEPS_PER_RESCALE  # A burst can start at any phase.


@dataclass
class Job:
    """At most SIDE × SIDE samples. Cancelling its future drops it at the next launch."""

    axes: Axes
    orbit: Orbit
    paired: bool
    states: Records | None = None  # Where each sample starts, if not from x0.
    future: Future[Exponents] = field(default_factory=Future)

    @property
    def width(self) -> int:
        return len(self.axes[0])

    @property
    def height(self) -> int:
        return len(self.axes[1])


class Mirror:
    """An array on the GPU, and its twin in pinned memory, from which copies run beside another stream's kernel."""

    def __init__(self, shape: tuple[int, ...], dtype: Any, stream: Any) -> None:
        self.host = cuda.pinned_array(shape, dtype)
        self.host[...] = 0
        self.device, self._stream = cuda.to_device(self.host, stream), stream

    def upload(self) -> None:
        self.device.copy_to_device(self.host, stream=self._stream)

    def download(self) -> None:
        self.device.copy_to_host(self.host, stream=self._stream)


class Batch:
    """Jobs join and leave between launches, so a light one never waits for a heavy one to end."""

    def __init__(self) -> None:
        self.jobs: dict[int, Job] = {}
        self._stream = stream = cuda.stream()
        self._headers = Mirror((SLOTS,), JOB, stream)
        self._rates = Mirror((SLOTS, C_ROW + 1, FIELDS), np.float64, stream)
        self._letters = Mirror((SLOTS, MOST_LETTERS), np.int8, stream)
        self._busy = Mirror((SLOTS,), np.int64, stream)
        self._out = Mirror((SLOTS, SIDE * SIDE), np.float32, stream)
        self._states = cuda.device_array((SLOTS, SIDE * SIDE), STATE)
        self._numbers = count(1)
        stream.synchronize()

    def turn(self, newcomers: list[Job]) -> None:
        """One launch for every job. Those that it finishes get their exponents."""
        number = next(self._numbers)
        self.jobs = {slot: job for slot, job in self.jobs.items() if not job.future.cancelled()}
        for job in newcomers:
            self._admit(job, min(set(range(SLOTS)) - set(self.jobs)), number)
        if not self.jobs:
            return
        self._headers.host["width"] = [self.jobs[slot].width if slot in self.jobs else 0 for slot in range(SLOTS)]
        for mirror in (self._headers, self._rates, self._letters) if newcomers else (self._headers,):
            mirror.upload()
        self._launch(number)
        self._busy.download()
        self._stream.synchronize()
        self._deliver([slot for slot in self.jobs if self._busy.host[slot] != number])

    def _admit(self, job: Job, slot: int, number: int) -> None:
        self.jobs[slot], orbit = job, job.orbit
        steps = orbit.period, orbit.stride, orbit.warmup, orbit.n
        first_launch = number if job.states is None else 0
        self._headers.host[slot] = orbit.x0, orbit.x0_low, job.width, job.height, *steps, job.paired, first_launch
        self._letters.host[slot] = np.resize(orbit.letters[: orbit.period], MOST_LETTERS)
        for first, axis in zip((0, B_ROWS, C_ROW), job.axes, strict=True):
            self._rates.host[slot, first : first + len(axis)] = axis
        if job.states is not None:
            self._states[slot][: len(job.states)].copy_to_device(job.states, stream=self._stream)

    def _launch(self, number: int) -> None:
        jobs = self.jobs.values()
        weight = sum(job.width * job.height * (PAIRED_STEP if job.paired else 1) for job in jobs)
        budget = min(SAMPLE_STEPS_PER_LAUNCH // weight, STEPS_PER_LAUNCH)
        inputs = self._headers.device, self._rates.device, self._letters.device, self._states, number, budget
        threads = max(threads_for(job.width, job.height) for job in jobs)
        launch(run_jobs, threads, max(self.jobs) + 1, self._stream, *inputs, self._busy.device, self._out.device)

    def _deliver(self, slots: list[int]) -> None:
        for slot in slots:
            self._out.device[slot].copy_to_host(self._out.host[slot], stream=self._stream)
        self._stream.synchronize()
        for slot in slots:
            job = self.jobs.pop(slot)
            if job.future.set_running_or_notify_cancel():
                exponents = self._out.host[slot, : job.width * job.height]
                job.future.set_result(np.array(exponents).reshape(job.height, job.width))
