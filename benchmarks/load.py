"""200 clients against one server on loopback, for a fixed time: `make load`. Exits 1 if the server misbehaves."""

import asyncio
import json
import random
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Awaitable, Callable
from contextlib import closing, suppress

import numpy as np
import psutil

from lyapunov_atlas import render
from lyapunov_atlas.picture import png
from tests.helpers import contents_of
from tests.live_server import LiveServer

SECONDS = 90
MOST_REQUESTS_A_CLIENT = 2000
CONNECTIONS_A_FLOODER = 16
# The most that the last third's memory may exceed the middle third's.
LEVEL = 1.1
TILES = [(sequence, x, y) for sequence in ("AB", "AABAB", "AAB") for x in range(8, 16) for y in range(8)]
NONSENSE = [
    "/tiles/AB/1000/1/1/0.png?c=1e999999999",
    f"/tiles/AB/1000/1000/{'9' * 4000}/0.png",
    "/api/image.png?width=2048&n=1000000&supersample=4",
    "/api/swallow?sequence=A",
    "/tiles/%00%ff/1/1/1/1.png",
]


def true_tile(sequence: str, x: int, y: int) -> bytes:
    picture = render(sequence, a_min=x / 4, a_max=(x + 1) / 4, b_min=4 - (y + 1) / 4, b_max=4 - y / 4, width=256)
    return png.encode(np.asarray(picture))


class Crowd:
    def __init__(self, server: LiveServer) -> None:
        self.server, self.truth = server, {tile: true_tile(*tile) for tile in TILES}
        self.statuses: Counter[int] = Counter()
        self.wrong_tiles = self.hang_ups = 0
        self.tile_seconds: list[float] = []
        self.health_seconds: list[float] = []
        self.memory: list[int] = []

    async def ask(self, client: int, path: str, body: bytes | None = None) -> tuple[int, bytes]:
        """Each client has a loopback address of its own."""
        reader, writer = await asyncio.open_connection(
            "127.0.0.1", self.server.port, local_addr=(f"127.0.1.{client}", 0)
        )
        with closing(writer):
            head = f"POST {path} HTTP/1.1\r\nContent-Length: {len(body)}" if body else f"GET {path} HTTP/1.1"
            writer.write(f"{head}\r\nHost: localhost\r\nConnection: close\r\n\r\n".encode() + (body or b""))
            answer = await reader.read()
        status = int(answer[9:12])
        self.statuses[status] += 1
        return status, answer.partition(b"\r\n\r\n")[2]

    async def browse(self, client: int, chance: random.Random) -> None:
        sequence, x, y = tile = chance.choice(TILES)
        # An x0 that rounds to ½ is new to the cache, yet has the same pixels.
        cold = f"?x0=0.5{chance.randrange(10**9):040}" * (chance.random() < 0.25)
        began = time.perf_counter()
        status, data = await self.ask(client, f"/tiles/{sequence}/1000/4/{x}/{y}.png{cold}")
        self.tile_seconds.append(time.perf_counter() - began)
        truth = self.truth[tile]
        self.wrong_tiles += status != 200 or (data != truth and contents_of(data) != contents_of(truth))
        await asyncio.sleep(chance.uniform(0.2, 1.8))

    async def flood(self, client: int, chance: random.Random) -> None:
        await self.ask(client, _heavy(chance))
        await asyncio.sleep(1)

    async def hang_up(self, client: int, chance: random.Random) -> None:
        with suppress(TimeoutError):
            await asyncio.wait_for(self.ask(client, _heavy(chance)), chance.uniform(0.01, 0.5))
            await asyncio.sleep(0.25)
            return
        self.hang_ups += 1

    async def babble(self, client: int, chance: random.Random) -> None:
        await self.ask(client, chance.choice(NONSENSE))
        await self.ask(client, "/api/renders", chance.choice([b"[" * 9000, chance.randbytes(99), b'{"frames": 1e9}']))
        await asyncio.sleep(0.5)

    async def order(self, client: int, chance: random.Random) -> None:
        await self.ask(
            client, "/api/renders", json.dumps({"width": chance.choice([200, 30_000]), "n": 20_000}).encode()
        )
        await asyncio.sleep(0.5)

    async def watch(self, client: int, _: random.Random) -> None:
        began = time.perf_counter()
        status, _body = await self.ask(client, "/healthz")
        self.health_seconds.append(time.perf_counter() - began if status == 200 else float("inf"))
        self.memory.append(psutil.Process(self.server.process.pid).memory_info().rss)
        await asyncio.sleep(0.1)

    async def run(self) -> None:
        async def repeat(act: Callable[[int, random.Random], Awaitable[None]], client: int, seed: int) -> None:
            chance = random.Random(seed)
            await asyncio.sleep(chance.random())
            for _ in range(MOST_REQUESTS_A_CLIENT):
                await act(client, chance)

        roles = [self.browse] * 150 + [self.flood] * 15 + [self.hang_up] * 20 + [self.babble] * 10 + [self.order] * 5
        with suppress(TimeoutError):
            async with asyncio.timeout(SECONDS), asyncio.TaskGroup() as group:
                for client, role in enumerate([*roles, self.watch], 1):
                    for connection in range(CONNECTIONS_A_FLOODER if role == self.flood else 1):
                        group.create_task(repeat(role, client, 100 * client + connection))


def _heavy(chance: random.Random) -> str:
    n = chance.choice([20_000, 200_000, 1_000_000])
    return f"/tiles/AABAB/{n}/12/{chance.randrange(3900, 4096)}/{chance.randrange(200)}{chance.choice(['', '@2x'])}.png"


def _spread(seconds: list[float]) -> str:
    median, high, most = np.percentile(seconds, [50, 95, 100]) * 1000
    return f"{len(seconds):,}: median {median:.0f} ms, 95th percentile {high:.0f} ms, slowest {most:.0f} ms"


def main() -> int:
    with tempfile.TemporaryDirectory() as folder, LiveServer(folder, "--cache-size", "100MB") as server:
        asyncio.run((crowd := Crowd(server)).run())
        faults = server.log.count("Traceback")
    thirds = [max(part) / 1e6 for part in np.array_split(crowd.memory, 3)]
    print(f"Answers by status: {dict(sorted(crowd.statuses.items()))}; hang-ups: {crowd.hang_ups:,}")
    print(f"Browsers' tiles, {_spread(crowd.tile_seconds)}; wrong or refused: {crowd.wrong_tiles}")
    print(f"Health checks, {_spread(crowd.health_seconds)}")
    print(f"Peak memory in each third: {', '.join(f'{each:.0f}' for each in thirds)} MB; tracebacks: {faults}")
    unhealthy = max(crowd.health_seconds) == float("inf")
    return int(bool(crowd.statuses[500] or crowd.wrong_tiles or faults or unhealthy or thirds[2] > LEVEL * thirds[1]))


if __name__ == "__main__":
    sys.exit(main())
