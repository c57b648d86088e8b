"""Remake docs/screenshot.png from the first screen of the en-es-app sample, with the Chromium on the PATH."""

import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

import reportgen

ROOT = Path(__file__).parents[1]
WIDTH, HEIGHT = 1366, 900
MARGIN = 10


def main():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        report = reportgen.analyze(reportgen.load(ROOT / "sample_runs" / "en-es-app")).write(
            Path(folder, "report.html")
        )
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT})
        page.goto(report.as_uri())
        page.locator("html[data-fragment]:not([data-busy])").wait_for()
        box = page.locator(".first-screen").bounding_box()
        clip = {"x": 0, "y": 0, "width": WIDTH, "height": box["y"] + box["height"] + MARGIN}
        page.screenshot(path=ROOT / "docs" / "screenshot.png", clip=clip)


if __name__ == "__main__":
    main()
