import json
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from lyapunov_atlas import exponents, render
from lyapunov_atlas.cli.arguments import EXAMPLES, parse
from lyapunov_atlas.picture.settings import read_settings
from tests.helpers import ENDLESS
from tests.live_server import COMMAND, wait_for


def same(path, image):
    return np.array_equal(np.asarray(Image.open(path)), np.asarray(image))


def test_an_earlier_picture_is_made_again_larger_with_its_levels(run):
    status, printed, progress = run("render --sequence aab --n 50 --a -1.5 --equalize --width 60 --height 40")
    assert (status, "100%" in progress) == (0, True)
    assert printed.startswith("lyapunov_AAB_n50_a-1.5_")
    assert run(f"render {printed.strip()} --width 150 -o large.PNG")[0] == 0
    assert same("large.PNG", render("AAB", n=50, a=-1.5, equalize=True, width=150, height=100))
    assert read_settings(Path("large.PNG"))["levels"] == read_settings(Path(printed.strip()))["levels"]


def test_a_link_is_parsed_and_flags_override_it(run):
    link = "https://atlas.invalid/?sequence=AABAB&n=40&a=3.2&b=3.6&zoom=5&palette=ice"
    assert run(f"render '{link}' --N=60 —width 30 --range -1,0.5 --x0 −0.1 --output a.webp")[0] == 0
    view = {"a": "3.2", "b": "3.6", "zoom": 5, "width": 30, "n": 60, "x0": "-0.1"}
    assert same("a.webp", render("AABAB", **view, palette="ice", range=(-1, 0.5)))
    assert run("render a.webp --output a.npy")[0] == 0
    assert np.array_equal(np.load("a.npy"), exponents("AABAB", **view))


def test_find_prints_a_link_whose_centre_is_stable(run):
    status, link, _ = run("find 'http://atlas.invalid/sub/?a=3.9&b=3.7&zoom=7' --depth 60")
    assert (status, link.partition("?")[0]) == (0, "http://atlas.invalid/sub/")
    assert run(f"render '{link.strip()}' --width 1 -o centre.npy")[0] == 0
    assert np.load("centre.npy")[0, 0] < 0
    assert json.loads(run("find --a 3.9 --b 3.7 --zoom 7 --depth 60 --json")[1])["url"].endswith(link.strip()[25:])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "usage: .*command"),
        ("render --widht 9", "--widht: .*Did you mean --width"),
        ("render --width", "--width: expected one argument"),
        ("render --n 2.000", "n: .*ambiguous"),
        ("render --entry one", "entry: .*par"),
        ("render --n 0", "n: .*1,000,000"),
        ("render --sequence 'A\nD'", 'sequence: "D"'),
        ("render -o out.bmp", "extension: .*png, npy"),
        ("render -o out.mp4", "lyapunov animate"),
        ("render --format jpeg -o out.png", "format: .*png"),
        ("render -o nowhere/out.png", "output: .*folder"),
        ("render missing.png", "source: .*neither"),
        ("render --engine gpu", "engine: .*auto, cpu, cuda"),
        ("animate -o out.gif", "c_to: nothing would move"),
        ("serve --cache-size lots", "cache_size: .*2GB"),
        ("serve --port 70000", "port: .*65,535"),
    ],
)
def test_a_mistake_is_one_line_and_leaves_nothing(run, tmp_path, line, cause):
    status, printed, error = run(line)
    assert (status, printed, error.count("\n"), list(tmp_path.iterdir())) == (2, "", 1, [])
    assert re.search(cause, error)


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_interrupt_leaves_the_earlier_file_and_nothing_else(tmp_path, how):
    (output := tmp_path / "out.png").write_text("earlier")
    flags = [f"--{name}={value}" for name, value in ENDLESS.items()]
    with subprocess.Popen([*COMMAND, "render", *flags, "-o", output], stderr=subprocess.PIPE, text=True) as process:
        try:
            assert process.stderr.read(8)
            wait_for(lambda: list(tmp_path.glob(".*.part")))
            process.send_signal(how)
            error = process.communicate(timeout=60)[1]
        finally:
            process.kill()
    assert (process.returncode, "Traceback" in error) == (130, False)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_the_examples_in_the_help_parse():
    for command, examples in EXAMPLES.items():
        assert parse(shlex.split(examples[0]))["command"] == command


@pytest.mark.parametrize(
    ("command", "name", "text"),
    [("render", "formula", "-x^2+a"), ("render", "entry", "-dark"), ("serve", "token", "-o")],
)
def test_free_text_may_begin_with_a_dash(command, name, text):
    assert parse([command, f"--{name.upper()}", text]) == {"command": command, name: text}


def test_help_loads_nothing_heavy():
    listing = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], "render", "--help"], capture_output=True
    )
    assert b"examples:" in listing.stdout
    assert not re.findall(rb"\b(numpy|numba|fastapi|PIL)\b", listing.stderr)


def test_another_programs_file_is_drawn_whatever_its_name(run):
    Path("places.txt").write_text("one { type=mandel } two { reset type=lyapunov corners=2/4/2.5/4 colors=@a.map }")
    status, _, error = run("render places.txt --entry two --width 40 -o two.png")
    assert (status, "Left out: colors" in error) == (0, True)
    assert same("two.png", render("AB", n=150, warmup=150, a=3, b="3.25", zoom="3.415037499", width=40, height=30))


def test_tune_fills_in_what_was_not_given(run, client):
    place = "a=2.9752759107&b=3.7765993074&zoom=15"
    assert run(f"render 'http://atlas.invalid/?n=1000&{place}' --tune --warmup 7 --width 32 -o tuned.png")[0] == 0
    expected = client.get(f"/api/tune?{place}&warmup=7&keep=warmup").json()
    settings = read_settings(Path("tuned.png"))
    assert all(settings[name] == expected[name] for name in ("n", "warmup", "range", "skew"))
    assert (settings["warmup"], int(settings["n"]) > 1000) == ("7", True)
    assert run(f"animate '?{place}' --zoom 9 --zoom-to 15 --n 900 --tune --frames 2 --width 16 -o tuned.gif")[0] == 0
    assert {"range_to", "skew_to", "n_to"} & read_settings(Path("tuned.gif")).keys() == {"range_to", "skew_to"}
