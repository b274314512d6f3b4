"""Finding and starting Chromium."""

import os
import shutil

FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
UNWANTED_FEATURES = [
    # An address bar that nobody sees, which costs a second of work for each new profile.
    *["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"],
    # This list replaces Playwright's, so it repeats what would call other hosts or get in a test's way.
    *["AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints"],
    *["PreconnectToSearch", "DestroyProfileOnBrowserClose", "HttpsUpgrades", "PaintHolding"],
    *["AvoidUnnecessaryBeforeUnloadCheckSync", "SuppressFullscreenFromUnfocusedView"],
]
NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"]


def find_chromium():
    """The one that CHROMIUM names, else one on PATH, else None for Playwright's own."""
    if chosen := os.environ.get("CHROMIUM"):
        return shutil.which(chosen) or chosen
    return next(filter(None, map(shutil.which, NAMES)), None)


def launch(playwright):
    arguments = [*FLAGS, f"--disable-features={','.join(UNWANTED_FEATURES)}"]
    return playwright.chromium.launch(executable_path=find_chromium(), args=arguments)
