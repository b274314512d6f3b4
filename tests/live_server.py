"""A real `lyapunov serve` process on loopback."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import httpx

COMMAND = [sys.executable, "-m", "lyapunov_atlas"]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=120, pause=0.02):
    """The first true value of `condition()`. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "The condition never came true."
        time.sleep(pause)
    return value


class LiveServer:
    """Starts on entering a `with`. After `stop()` or `kill()`, `start()` brings it back on the same port."""

    def __init__(self, data_dir, *flags, env=None, command=COMMAND, cwd=None):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.data_dir = Path(data_dir)
        self.arguments = [*command, "serve", "--port", str(self.port), "--data-dir", str(data_dir), *map(str, flags)]
        self.env = {**os.environ, **(env or {})}
        self.cwd = cwd

    def start(self):
        self.process = subprocess.Popen(self.arguments, env=self.env, cwd=self.cwd, stdout=self._log, stderr=self._log)
        wait_for(self._answers, seconds=240)

    def _answers(self):
        assert self.process.poll() is None, self.log
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", self.port)):
                return False
        with self.client() as client:
            return client.get("/healthz").is_success

    def client(self, **options):
        return httpx.Client(base_url=self.url, timeout=240, trust_env=False, verify=False, **options)

    @property
    def log(self):
        return os.pread(self._log.fileno(), 1 << 24, 0).decode(errors="replace")

    def stop(self, how=signal.SIGTERM):
        self.process.send_signal(how)
        try:
            return self.process.wait(60)
        finally:
            self.process.kill()

    def kill(self):
        self.stop(signal.SIGKILL)

    def __enter__(self):
        self._log = tempfile.TemporaryFile()
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.stop()
        self._log.close()
