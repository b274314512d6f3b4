"""The page as a visitor has it."""

import io
import re
from pathlib import Path
from urllib.parse import parse_qsl, urlencode, urlsplit
from urllib.request import urlopen

import numpy as np
from PIL import Image
from playwright.sync_api import expect

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"

# Only keeps a broken test from hanging.
PATIENCE_MS = 120_000

UNTIL_DRAWN = """async (patience) => {
  const { getView } = await import("./static/core/store.js");
  const { formatLink } = await import("./static/model/link.js");
  const map = document.getElementById("map");
  for (const end = Date.now() + patience; Date.now() < end; ) {
    await new Promise(requestAnimationFrame);
    if (map.ariaBusy === "false" && location.search === `?${formatLink(getView())}`) return;
  }
  throw new Error("The map was never fully drawn.");
}"""


class Atlas:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.errors, self.allowed = [], []
        page.on("console", self._note)
        page.on("pageerror", lambda error: self.errors.append(f"{error.message}\n{error.stack}"))

    def _note(self, message):
        if message.type == "error":
            self.errors.append(f"{message.text} {message.location['url']}")

    def allow_errors(self, pattern):
        """Chromium logs each refused or failed request as an error."""
        self.allowed.append(pattern)

    def unexpected_errors(self):
        return [error for error in self.errors if not any(re.search(pattern, error) for pattern in self.allowed)]

    def open(self, link="", wait=True, **parameters):
        """Opens a whole address, a query string or parameters."""
        query = link.lstrip("/?") or urlencode(parameters)
        self.page.goto(link if link.startswith("http") else f"{self.url}/?{query}")
        return self.drawn() if wait else self

    def drawn(self):
        """Waits until the map has all its tiles and the address bar holds its view."""
        self.page.evaluate(UNTIL_DRAWN, PATIENCE_MS)
        return self

    @property
    def link(self):
        """The address, once the map is drawn."""
        return self.drawn().page.evaluate("location.href")

    @property
    def view(self):
        """The address's parameters, once the map is drawn."""
        return dict(parse_qsl(urlsplit(self.link).query))

    def pixels(self):
        """The drawn map without the controls over it, as an array of (row, column, RGB)."""
        return self.drawn().pixels_now()

    def pixels_now(self):
        png = self.page.evaluate("document.querySelector('#map canvas').toDataURL()")
        with urlopen(png) as data:
            return np.asarray(Image.open(io.BytesIO(data.read())).convert("RGB")).astype(int)

    def tab(self, name):
        """Opens the panel at that tab, and returns the tab's content."""
        if not self.page.locator("#panel").is_visible():
            # Explore would start with the gallery, and keep the server busy with its thumbnails.
            self.page.get_by_role("button", name="Palette:").click()
        self.page.get_by_role("tab", name=name).click()
        content = self.page.get_by_role("tabpanel", name=name)
        expect(content).to_have_attribute("aria-busy", "false")
        return content

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    @property
    def messages(self):
        return self.page.locator("#messages")

    def drag(self, start, end):
        mouse = self.page.mouse
        mouse.move(*start)
        mouse.down()
        mouse.move(*end, steps=4)
        mouse.up()

    def clipboard(self):
        return self.page.evaluate("navigator.clipboard.readText()")

    def accessibility_violations(self):
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(AXE.read_text())
        found = self.page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
        return [(rule["id"], rule["impact"], node["html"]) for rule in found for node in rule["nodes"]]
