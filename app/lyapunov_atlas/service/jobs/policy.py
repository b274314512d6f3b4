"""Which jobs are accepted, and which one starts next."""

from collections import Counter
from collections.abc import Collection

from lyapunov_atlas.model.errors import Busy, ClientBusy, TooMuchWork
from lyapunov_atlas.model.order import Order
from lyapunov_atlas.service.admission import CLIENT_SHARE
from lyapunov_atlas.service.config import Config
from lyapunov_atlas.service.jobs.job import Job

# Each running job holds bands, or a video encoder, in memory.
MOST_RUNNING = 3
# About a 4K picture of 10,000 steps. Dearer jobs leave one place free, so a quick one never waits for posters.
LIGHT_JOB_WORK = 1e11
MOST_KEPT = 40_000
# A job that was running at this many crashes runs alone, so that no other shares its blame.
SUSPECT_STRIKES = 2
MOST_STRIKES = 5
RETRY_SECONDS = 30
SPOOLED_BYTES_A_PIXEL = {"npy": 4, "jpeg": 3, "webp": 3}


def check_room(order: Order, client: str, jobs: Collection[Job], config: Config) -> None:
    needed = SPOOLED_BYTES_A_PIXEL.get(order.format, 0) * order.width * order.height
    if needed > config.result_quota:
        problem = f"this needs {needed:,} bytes of disk, and the quota for results is {config.result_quota:,}."
        raise TooMuchWork("width", f"{problem} Use fewer pixels.")
    unfinished = [job for job in jobs if not job.finished]
    for held, limit, what in ((unfinished, config.max_jobs, "unfinished"), (jobs, MOST_KEPT, "kept")):
        share = max(1, int(limit * CLIENT_SHARE))
        if sum(job.client == client for job in held) >= share:
            raise ClientBusy(f"You have {share:,} {what} jobs, which is the limit. Wait, or delete one.", RETRY_SECONDS)
        if len(held) >= limit:
            raise Busy(f"The server has {limit:,} {what} jobs, which is its limit. Try again later.", RETRY_SECONDS)
    if sum(job.size for job in jobs) + needed >= config.result_quota:
        raise Busy("The disk quota for results is used up. Delete a result, or try again later.", RETRY_SECONDS)


def next_to_start(queued: Collection[Job], running: Collection[Job], last_started: dict[str, float]) -> Job | None:
    """Clients take turns, and each one's jobs keep their order."""
    if len(running) >= MOST_RUNNING or any(job.strikes > SUSPECT_STRIKES for job in running):
        return None
    if suspects := [job for job in queued if job.strikes >= SUSPECT_STRIKES]:
        return None if running else suspects[0]
    heavy = [job.client for job in running if job.work > LIGHT_JOB_WORK]
    places = Counter(job.client for job in running)
    allowed = (
        job
        for job in queued
        if job.work <= LIGHT_JOB_WORK or (len(heavy) < MOST_RUNNING - 1 and job.client not in heavy)
    )
    return min(
        allowed, key=lambda job: (places[job.client], last_started.get(job.client, 0), job.created), default=None
    )
