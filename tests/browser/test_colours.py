"""The Colours tab."""

import numpy as np
import pytest
from playwright.sync_api import expect


@pytest.fixture
def tab(atlas):
    content = atlas.open(n=100, a=3.5, b=3.5, zoom=4).tab("Colours")
    expect(content.locator(".histogram")).to_have_attribute("aria-busy", "false")
    return content


def colours_in(pixels):
    return {tuple(colour) for colour in pixels[::3, ::3].reshape(-1, 3).tolist()}


def test_every_palette_has_a_swatch_and_choosing_one_computes_nothing(atlas, tab, client, picture_of):
    expect(tab.get_by_role("radio")).to_have_count(len(client.get("/api/palettes").json()["palettes"]))
    answers = []
    atlas.page.on("response", lambda response: "/tiles/AB/100/4/" in response.url and answers.append(response))
    tab.get_by_role("radio", name="Viridis, safe for colour-blind readers").check()
    assert atlas.view["palette"] == "viridis"
    assert answers
    assert all("hit" in response.headers["cache-status"] for response in answers)
    assert np.array_equal(atlas.pixels(), picture_of(atlas.view))
    expect(atlas.button("Palette: Viridis")).to_be_visible()


def test_a_gradient_of_ones_own_is_pasted_and_edited(atlas, tab, picture_of):
    pasted = tab.get_by_label("Hex colours")
    pasted.fill('["#001219", "#0A9396",\n"#fff"]')
    assert atlas.view["colors"] == "001219,0a9396,ffffff"
    assert np.array_equal(atlas.pixels(), picture_of(atlas.view))
    expect(tab.get_by_role("radio", checked=True)).to_have_count(0)

    tab.get_by_label("Colour 2").fill("#ff0000")
    atlas.button("Reverse").click()
    atlas.button("Add").click()
    assert atlas.view["colors"] == "ffffff,ff0000,001219,ffffff"
    atlas.button("Remove").click()
    expect(pasted).to_have_value("#ffffff, #ff0000, #001219")
    assert atlas.accessibility_violations() == []

    pasted.fill("#123456, teal")
    expect(tab).to_contain_text('colors: "teal" is not a hex colour')
    assert atlas.view["colors"] == "ffffff,ff0000,001219"
    tab.get_by_role("radio", name="Gold").check()
    assert "colors" not in atlas.view
    atlas.button("Start from this palette").click()
    assert atlas.view["colors"].endswith(",1f56d6")


def test_the_handles_set_the_range_by_mouse_and_keys(atlas, tab, picture_of):
    before, handle = atlas.link, tab.get_by_role("slider", name="Most stable colour")
    handle.scroll_into_view_if_needed()
    grip, zero = handle.bounding_box(), tab.locator(".zero").bounding_box()
    x, y, zero_x = grip["x"] + grip["width"] / 2, grip["y"] + 40, zero["x"] + zero["width"] / 2
    atlas.drag((x, y), ((x + zero_x) / 2, y))
    low, high = map(float, atlas.view["range"].split(","))
    assert (low, high) == (pytest.approx(-1, abs=0.03), 1)
    assert np.array_equal(atlas.pixels(), picture_of(atlas.view))
    atlas.page.go_back()
    assert atlas.link == before

    atlas.drag((x, y), (zero_x + 60, y))
    assert -1 < float(atlas.view["range"].split(",")[0]) < 0
    tab.get_by_role("slider", name="Most chaotic colour").press("ArrowLeft")
    assert 0.9 < float(atlas.view["range"].split(",")[1]) < 1


def test_the_histogram_follows_the_view(atlas, tab):
    def blue_share():
        expect(tab.locator(".histogram")).to_have_attribute("aria-busy", "false")
        return tab.locator("canvas").evaluate("""(canvas) => {
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height - 16);
          const count = (test) => data.filter((red, at) => at % 4 === 0 && test(red, data[at + 2])).length;
          return count((red, blue) => blue > red) / count((red, blue) => blue !== red);
        }""")

    assert 0.1 < blue_share() < 0.9
    for _ in range(4):
        atlas.drag((50, 400), (350, 150))
    atlas.drawn()
    assert blue_share() == 0


def test_fit_and_equalise_are_in_the_link_and_seamless(atlas, tab, picture_of):
    with atlas.changing():
        atlas.button("Fit").click()
    low, high = map(float, atlas.view["range"].split(","))
    assert -4 < low < -2 < 0 < high < 1

    tab.get_by_label("Hex colours").fill("000000, ffffff")
    with atlas.changing():
        atlas.button("Equalise").click()
    pixels = atlas.pixels()
    assert np.array_equal(pixels, picture_of(atlas.view))
    assert np.quantile(pixels[..., 0], [0.25, 0.5, 0.75]) == pytest.approx([64, 128, 191], abs=8)
    atlas.button("Reset").click()
    assert not {"range", "levels"} & set(atlas.view)


def test_range_and_shades_can_be_typed(atlas, tab):
    atlas.type("Range", "0.5, 1")
    expect(tab).to_contain_text("range: gold has two sides")
    atlas.type("Range", "−0.5 0.25")
    atlas.type("Shades", "4")
    assert (atlas.view["range"], atlas.view["shades"]) == ("-0.5,0.25", "4")
    assert len(colours_in(atlas.pixels())) == 4
    atlas.type("Shades", "")
    assert len(colours_in(atlas.pixels())) > 100
