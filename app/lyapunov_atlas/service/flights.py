"""Many requests for one thing share one computation, which ends when the last of them leaves."""

import asyncio
from collections.abc import Callable, Coroutine
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from lyapunov_atlas.model.errors import ClientBusy

T = TypeVar("T")


@dataclass
class _Flight(Generic[T]):
    task: asyncio.Task[T]
    passengers: int = 0


class Flights(Generic[T]):
    def __init__(self) -> None:
        self._flights: dict[str, _Flight[T]] = {}

    async def join(self, key: str, start: Callable[[], Coroutine[Any, Any, T]]) -> tuple[T, bool]:
        """The result, and whether it was this caller's `start` that ran."""
        while True:
            flight = self._flights.get(key)
            leads = flight is None or flight.task.done()
            if flight is None or leads:
                flight = self._flights[key] = _Flight(asyncio.create_task(start()))
            flight.passengers += 1
            try:
                return await asyncio.shield(flight.task), leads
            except ClientBusy:
                # The leader's limit is not this caller's.
                if leads:
                    raise
            finally:
                flight.passengers -= 1
                if not flight.passengers:
                    flight.task.cancel()
                    if self._flights.get(key) is flight:
                        del self._flights[key]
