"""From opening the page to a full screen, in real Chromium."""

from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch

# The page's own clock starts with the navigation, so the time to talk to the browser is not counted.
TIME_WHEN_DRAWN = """window.drawn = new Promise((resolve) => {
  new MutationObserver(() => document.querySelector('#map[aria-busy="false"]') && resolve(performance.now()))
    .observe(document, {subtree: true, attributeFilter: ["aria-busy"]});
});"""
COLOUR_AT_CENTRE = "[...document.querySelector('#map canvas').getContext('2d').getImageData(960, 540, 1, 1).data]"


def seconds_to_full_screen(server_url: str) -> float:
    """The opening view at 1920 × 1080 in a new browser profile, until its last tile is painted."""
    with sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1920, "height": 1080}, reduced_motion="reduce")
        page.add_init_script(TIME_WHEN_DRAWN)
        page.goto(server_url, wait_until="commit")
        milliseconds = float(page.evaluate("drawn"))
        red, _, blue, _ = page.evaluate(COLOUR_AT_CENTRE)
        if page.get_by_role("alert").count() or red < max(blue, 200):
            raise AssertionError("The page did not draw the classic view, whose centre is pale gold.")
    return milliseconds / 1000
