"""Where the command's result goes, and what it prints."""

import errno
import os
import signal
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from numba import njit

from lyapunov_atlas.service.rendering import Rendering
from tests.helpers import pixels_of
from tests.live_server import COMMAND

RENDER = "render --width 8 --n 20 -o out.png"


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
def test_a_link_is_written_through_and_the_files_permissions_stay(run, tmp_path, link):
    (target := tmp_path / "target.png").write_text("stale")
    target.chmod(0o640)
    link(tmp_path / "out.png", target)
    assert run(RENDER)[:2] == (0, "out.png\n")
    assert (tmp_path / "out.png").samefile(target)
    assert (pixels_of(target.read_bytes()).shape, stat.S_IMODE(target.stat().st_mode)) == ((8, 8, 3), 0o640)
    assert names(tmp_path) == ["out.png", "target.png"]


def test_a_link_to_a_file_that_is_still_to_be_makes_it(run, tmp_path):
    (tmp_path / "out.png").symlink_to("target.png")
    assert run(RENDER)[0] == 0
    assert (tmp_path / "out.png").is_symlink() and (tmp_path / "target.png").is_file()


def test_a_pipe_is_written_into(run, tmp_path):
    os.mkfifo(pipe := tmp_path / "out.png")
    with ThreadPoolExecutor(1) as reader:
        read = reader.submit(pipe.read_bytes)
        assert run(RENDER)[0] == 0
    assert pixels_of(read.result()).shape == (8, 8, 3) and pipe.is_fifo()


def test_a_result_that_cannot_take_its_name_is_kept_under_another(run, tmp_path, monkeypatch):
    def replace(source, target, real=Path.replace):
        if target.name == "out.png":
            raise PermissionError(errno.EACCES, "A viewer holds the file")
        return real(source, target)

    for name in ("out.png", "out-2.png"):
        (tmp_path / name).write_text("earlier")
    monkeypatch.setattr(Path, "replace", replace)
    status, printed, error = run(RENDER)
    assert (status, printed, names(tmp_path)) == (1, "out-3.png\n", ["out-2.png", "out-3.png", "out.png"])
    assert "A viewer holds the file. The result is kept as out-3.png" in error
    assert pixels_of((tmp_path / "out-3.png").read_bytes()).shape == (8, 8, 3)


def test_an_ignored_hang_up_stays_ignored(run):
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    assert run(RENDER)[0] == 0
    assert signal.getsignal(signal.SIGHUP) == signal.SIG_IGN


@pytest.mark.parametrize(("seconds", "has_bar"), [(0, True), (600, False)])
def test_only_a_picture_that_takes_a_while_gets_a_bar(run, monkeypatch, seconds, has_bar):
    monkeypatch.setattr("lyapunov_atlas.cli.progress.SECONDS_WITHOUT_A_BAR", seconds)
    status, _, shown = run("render --width 1000 --height 500 --output a.png")
    assert (status, "100%" in shown, "so far" in shown) == (0, True, has_bar)


def test_it_says_when_it_compiles(run, monkeypatch):
    def compile_first(*arguments, real=Rendering.to_file):
        njit(lambda: 1)()
        real(*arguments)

    run(RENDER)
    assert "Compiling" not in run(RENDER)[2]
    monkeypatch.setattr(Rendering, "to_file", compile_first)
    assert run(RENDER)[2].count("Compiling the kernels") == 1


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_help_and_errors_print_in_any_encoding(encoding):
    def printed(*arguments):
        done = subprocess.run(
            [*COMMAND, *arguments], env=os.environ | {"PYTHONIOENCODING": encoding}, capture_output=True
        )
        return done.returncode, (done.stdout + done.stderr).decode(encoding)

    status, text = printed("render", "--help")
    assert (status, "lambda" in text) == (0, True)
    status, text = printed("render", "--sequence", "漢")
    assert (status, "\\u6f22" in text) == (2, True)


def test_a_name_beyond_the_consoles_encoding_is_saved_and_printed(run, tmp_path, monkeypatch):
    with (tmp_path / "console").open("w", encoding="cp1252") as console:
        monkeypatch.setattr(sys, "stdout", console)
        assert run("render --width 8 -o 漢字é.png")[0] == 0
    assert (tmp_path / "console").read_bytes() == b"\\u6f22\\u5b57\xe9.png\n"
    assert (tmp_path / "漢字é.png").is_file()
