import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.atlas import PATIENCE_MS, Atlas
from tests.browser.chromium import launch

expect.set_options(timeout=PATIENCE_MS)


# Playwright keeps an event loop running on this thread, so it must end before other packages' tests start theirs.
@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def visitor(browser, server):
    """Makes an `Atlas` in a fresh browser profile. The test fails if any of them logs an unexpected error."""
    visitors = []

    def arrive(width=800, height=600, touch=False, url=server.url, **options):
        context = browser.new_context(
            viewport={"width": width, "height": height},
            has_touch=touch,
            is_mobile=touch,
            permissions=["clipboard-read", "clipboard-write"],
            **{"reduced_motion": "reduce", **options},
        )
        context.set_default_timeout(PATIENCE_MS)
        visitors.append(Atlas(context.new_page(), url))
        return visitors[-1]

    yield arrive
    errors = [error for atlas in visitors for error in atlas.unexpected_errors()]
    for atlas in visitors:
        atlas.page.context.close()
    assert errors == []


@pytest.fixture
def atlas(visitor):
    return visitor()
