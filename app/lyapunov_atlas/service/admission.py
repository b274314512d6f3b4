"""Which requests may wait for a thread. Used from the event loop only."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from lyapunov_atlas.model.errors import Busy, ClientBusy, TooMuchWork
from lyapunov_atlas.service.config import Config

# One client may fill this part of any queue.
CLIENT_SHARE = 1 / 4
# Requests dearer than a sharp tile of a few thousand steps may fill only half, which leaves room for browsing.
LIGHT_WORK = 10**9
HEAVY_SHARE = 1 / 2
MOST_WAITING_BYTES = 1024 * 2**20


def check_work(work: int, limit: int, what: str) -> None:
    if work > limit:
        problem = f"this needs {work:.2g} samples × steps, and the limit for {what} is {limit:.2g}."
        raise TooMuchWork("n", f"{problem} Lower n, warmup or the number of samples.")


class Admission:
    def __init__(self, config: Config) -> None:
        self._most_work = config.max_request_work
        self._limits = {"requests": config.max_queue, "work": config.max_queue_work, "bytes": MOST_WAITING_BYTES}
        self._total: Counter[str] = Counter()
        self._by_client: dict[str, Counter[str]] = {}

    @property
    def waiting(self) -> int:
        return self._total["requests"]

    def check(self, work: int) -> None:
        check_work(work, self._most_work, "a request that is answered at once")

    @contextmanager
    def admit(self, client: str, work: int, memory: int = 0) -> Iterator[None]:
        self.check(work)
        heavy = work > LIGHT_WORK
        load = Counter(requests=1, work=work if heavy else 0, bytes=memory)
        own = self._by_client.get(client, Counter())
        if self._overfills(own, load, CLIENT_SHARE):
            raise ClientBusy("You have too much work waiting. Let some of it finish first.", 2 if heavy else 1)
        if self._overfills(self._total, load, HEAVY_SHARE if heavy else 1):
            raise Busy("The server is busy. Try again shortly.", 5 if heavy else 1)
        self._by_client[client] = own + load
        self._total += load
        try:
            yield
        finally:
            self._total -= load
            self._by_client[client] -= load
            if not self._by_client[client]:
                del self._by_client[client]

    def _overfills(self, held: Counter[str], load: Counter[str], share: float) -> bool:
        """A first request always fits, or some could never be served."""
        return any(
            held[kind] and load[kind] and held[kind] + load[kind] > limit * share
            for kind, limit in self._limits.items()
        )
