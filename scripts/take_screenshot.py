"""Remake docs/screenshot.png from the es-en sample, with the Chromium on the PATH."""

import base64
import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

import reportgen

ROOT = Path(__file__).parents[1]
VIEWS = ("", "#view=segments&group=document%3Dtrains&system=direct")
WIDTH, HEIGHT = 860, 780


def main():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        report = reportgen.analyze(reportgen.load(ROOT / "sample_runs" / "es-en")).write(Path(folder, "report.html"))
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        pictures = []
        for fragment in VIEWS:
            page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT})
            page.goto(report.as_uri() + fragment)
            page.locator(".view.current :is(.chart[data-drawn], .card)").first.wait_for()
            if fragment:
                page.evaluate("document.querySelector('.legend:not([hidden])').scrollIntoView()")
            pictures.append(base64.b64encode(page.screenshot()).decode())
        page = browser.new_page(viewport={"width": 2 * WIDTH + 6, "height": HEIGHT + 4})
        images = "".join(f'<img src="data:image/png;base64,{picture}">' for picture in pictures)
        page.set_content(f'<body style="display:flex;gap:2px;margin:2px;background:#ccc">{images}')
        page.screenshot(path=ROOT / "docs" / "screenshot.png")


if __name__ == "__main__":
    main()
