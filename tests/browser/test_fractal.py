"""The Fractal tab."""

import re

import numpy as np
from playwright.sync_api import expect


def test_the_sequence_is_checked_and_drawn_as_one_types(atlas):
    before = atlas.open(n=20, zoom=3).link
    tab = atlas.tab("Fractal")
    letters = tab.get_by_label("Letters")
    letters.clear()
    letters.press_sequentially("aab d")
    expect(tab).to_contain_text('sequence: "d" is not a letter here')
    assert atlas.view["sequence"] == "AAB"
    letters.press("Backspace")
    letters.press("y")
    expect(letters).to_have_value("aab y")
    expect(tab).not_to_contain_text("not a letter")
    letters.press("Enter")
    expect(letters).to_have_value("AABB")
    expect(atlas.page.get_by_role("textbox", name="Sequence")).to_have_value("AABB")
    atlas.drawn().page.go_back()
    assert atlas.link == before


def test_swap_shift_and_surprise(visitor):
    atlas = visitor(700, 700).open(sequence="AABAB", n=50, a=3.5, b=3.25, zoom=8)
    before = atlas.pixels()
    atlas.tab("Fractal")
    atlas.button("Swap A↔B").click()
    assert (atlas.view["sequence"], atlas.view["a"], atlas.view["b"]) == ("BBABA", "3.25", "3.5")
    assert np.array_equal(atlas.pixels(), before[::-1, ::-1].transpose(1, 0, 2))
    atlas.button("Shift").click()
    assert atlas.view["sequence"] == "BABAB"
    atlas.button("Surprise me").click()
    assert set(atlas.view["sequence"]) == {"A", "B"}
    assert atlas.view["sequence"] != "BABAB"
    assert (atlas.view["a"], atlas.view["b"]) == ("3", "3")


def test_warm_up_and_start_reach_the_picture_exactly(atlas, picture_of):
    before = atlas.open(n=20, zoom=3).pixels()
    atlas.tab("Fractal")
    atlas.type("Warm-up", "15")
    atlas.type("Start, x0", "0.300000000000000000000001")
    assert (atlas.view["warmup"], atlas.view["x0"]) == ("15", "0.300000000000000000000001")
    assert np.array_equal(atlas.pixels(), picture_of(atlas.view))
    assert not np.array_equal(atlas.pixels(), before)


def test_a_slider_moves_through_the_slices_once_there_is_a_c(atlas, picture_of):
    slider = atlas.open(n=20, zoom=3).tab("Fractal").get_by_role("slider", name="Slice")
    expect(slider).to_be_hidden()
    atlas.button("Add a C").click()
    before, box = atlas.link, slider.bounding_box()
    y = box["y"] + box["height"] / 2
    atlas.drag((box["x"] + 0.7 * box["width"], y), (box["x"] + 0.9 * box["width"], y))
    assert atlas.view["sequence"] == "ABC"
    assert 3.5 < float(atlas.view["c"]) < 3.8
    assert np.array_equal(atlas.pixels(), picture_of(atlas.view))
    assert atlas.accessibility_violations() == []
    atlas.page.go_back()
    assert atlas.link == before
    atlas.type("c", "3.4")
    expect(slider).to_have_value("3.4")


def test_play_runs_through_slices_and_pause_leaves_a_sharp_one(atlas, picture_of):
    before = atlas.open(sequence="ABC", n=2000, c=2, zoom=3).link
    atlas.tab("Fractal")
    atlas.button("Play").click()
    atlas.until(lambda: len({re.search(r"c=[\d.]+", url)[0] for url in atlas.requests if "/tiles/" in url}) > 4)
    assert any("/tiles/ABC/2000/2/" in url for url in atlas.requests)
    atlas.button("Pause").click()
    assert float(atlas.view["c"]) > 2
    assert np.array_equal(atlas.pixels(), picture_of(atlas.view))
    atlas.page.go_back()
    assert atlas.link == before
