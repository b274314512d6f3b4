"""Compiles the kernels once, before several test processes each would."""

import tempfile

from tests.live_server import LiveServer

with tempfile.TemporaryDirectory() as folder, LiveServer(folder):
    print("The kernels are compiled.")
