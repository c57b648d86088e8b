"""A stock Firefox behind the part of Playwright's interface that the tests marked `two_browsers` use.

Playwright's own Firefox is a patched one that Debian lacks, and it cannot open a page in a stock one. Mozilla's
Marionette can. Nothing here waits for an element: the tests wait for the page to settle.
"""

import json
import os
import re
import shutil
import tempfile
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import pytest
from marionette_driver import Wait
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

_PATIENCE_SECONDS = 120
_KEYS = {"ArrowLeft": Keys.ARROW_LEFT, "ArrowRight": Keys.ARROW_RIGHT, "Enter": Keys.RETURN, "Escape": Keys.ESCAPE}
_PAGE_ERROR = re.compile(r"^JavaScript error: file:.*", re.MULTILINE)
_IS_VISIBLE = "(each) => each.checkVisibility({ visibilityProperty: true }) && each.getBoundingClientRect().width > 0"


class Firefox:
    """Stands for both the browser and its context. All pages share one profile, and clear their storage on closing."""

    def __init__(self, folder):
        program = next(filter(None, map(shutil.which, ("firefox-esr", "firefox"))), None)
        if not program:
            # CI sets this, and there nothing may skip.
            (pytest.fail if os.environ.get("REPORTGEN_REQUIRE_FIREFOX") else pytest.skip)("Firefox is not installed.")
        self.downloads, self.log = folder / "downloads", folder / "gecko.log"
        self.downloads.mkdir()
        preferences = {
            "network.dns.disabled": True,
            "dom.events.testing.asyncClipboard": True,
            "browser.download.folderList": 2,
            "browser.download.dir": str(self.downloads),
            "browser.download.alwaysOpenPanel": False,
        }
        self.driver = Marionette(
            app="fxdesktop", bin=program, port=0, headless=True, prefs=preferences, gecko_log=str(self.log)
        )
        self.driver.start_session()
        self.driver.timeout.script = _PATIENCE_SECONDS
        self.first_tab = self.driver.current_window_handle

    def new_context(self, offline, permissions, viewport=None):
        """The preferences stand for `offline` and `permissions`."""
        return _Context(self, viewport or {"width": 1280, "height": 800})

    def close(self):
        self.driver.quit()
        self.driver.cleanup()


class _Context:
    def __init__(self, firefox, viewport):
        self.firefox, self.viewport, self.pages = firefox, viewport, []

    def set_default_timeout(self, milliseconds):
        self.firefox.driver.timeout.page_load = milliseconds / 1000

    def new_page(self):
        self.firefox.driver.switch_to_window(self.firefox.first_tab, focus=False)
        self.pages.append(_Page(self.firefox))
        self.firefox.driver.set_window_rect(**self.viewport)
        return self.pages[-1]

    def close(self):
        while self.pages:
            self.pages.pop().close()


class _Page:
    def __init__(self, firefox):
        self.firefox, self.tab = firefox, firefox.driver.open(type="tab")["handle"]
        self.log_start, self.listeners = firefox.log.stat().st_size, {}
        self.keyboard = SimpleNamespace(
            down=lambda key: self._keys().key_down(_KEYS.get(key, key)).perform(),
            up=lambda key: self._keys().key_up(_KEYS.get(key, key)).perform(),
            press=lambda key: self._keys().send_keys([_KEYS.get(key, key)]).perform(),
            type=lambda text: self._keys().send_keys(text).perform(),
        )

    @property
    def driver(self):
        if self.firefox.driver.window != self.tab:
            self.firefox.driver.switch_to_window(self.tab)
        return self.firefox.driver

    def _keys(self):
        return self.driver.actions.sequence("key", "keyboard")

    def on(self, event, listener):
        """Only "pageerror" comes, and only as the page closes."""
        self.listeners[event] = listener

    def close(self):
        self.evaluate("localStorage.clear()")
        self.driver.actions.release()
        self.driver.close()
        for error in _PAGE_ERROR.findall(self.firefox.log.read_bytes()[self.log_start :].decode(errors="replace")):
            self.listeners["pageerror"](error)

    @property
    def url(self):
        return self.driver.get_url()

    def goto(self, url):
        self.driver.navigate(url)

    def reload(self):
        self.driver.refresh()

    def go_back(self):
        self.driver.go_back()

    def evaluate(self, expression, argument=None):
        script = f"const value = ({expression}); return value instanceof Function ? value(arguments[0]) : value;"
        return self.driver.execute_script(script, [argument], sandbox=None)

    def locator(self, selector, has_text=None):
        return _Locator(self, "[document]").locator(selector).filter(has_text=has_text)

    @contextmanager
    def expect_download(self):
        download, folder = SimpleNamespace(), self.firefox.downloads
        yield download
        # An empty file holds the name until the one that ends in .part is whole.
        (file,) = Wait(self.driver, _PATIENCE_SECONDS).until(
            lambda _: not any(folder.glob("*.part")) and [each for each in folder.iterdir() if each.stat().st_size]
        )
        kept = file.rename(Path(tempfile.mkdtemp(dir=folder.parent), file.name))
        download.value = SimpleNamespace(
            suggested_filename=kept.name, path=lambda: kept, save_as=lambda path: shutil.copy(kept, path)
        )


class _Locator:
    def __init__(self, page, script):
        """`script` is an expression for the array of elements."""
        self.page, self.script = page, script

    def _then(self, step):
        return _Locator(self.page, f"{self.script}.{step}")

    def locator(self, selector):
        return self._then(f"flatMap((each) => [...each.querySelectorAll({json.dumps(selector)})])")

    def filter(self, visible=None, has_text=None):
        found = self._then(f"filter({_IS_VISIBLE})") if visible else self
        text = json.dumps((has_text or "").lower())
        return found._then(f"filter((each) => each.textContent.toLowerCase().includes({text}))") if has_text else found

    def get_by_role(self, role, name):
        """Only for roles that are their element's name."""
        return self.locator(role).filter(visible=True, has_text=name)

    @property
    def first(self):
        return self._then("slice(0, 1)")

    @property
    def last(self):
        return self._then("slice(-1)")

    def evaluate_all(self, function):
        return self.page.evaluate(f"({function})({self.script})")

    def evaluate(self, function, argument=None):
        assert self.count() == 1, self.script
        return self.page.evaluate(f"(argument) => ({function})({self.script}[0], argument)", argument)

    def count(self):
        return self.evaluate_all("(all) => all.length")

    def is_visible(self):
        return self.filter(visible=True).count() > 0

    def all_inner_texts(self):
        return self.evaluate_all("(all) => all.map((each) => each.innerText)")

    def inner_text(self):
        return self.evaluate("(each) => each.innerText")

    def input_value(self):
        return self.evaluate("(each) => each.value")

    def focus(self):
        self.evaluate("(each) => each.focus()")

    def _pointer_on_it(self):
        element = self.evaluate("(each) => (each.scrollIntoView({ block: 'nearest' }), each)")
        mouse = self.page.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        return mouse.pointer_move(0, 0, origin=element)

    def hover(self):
        self._pointer_on_it().perform()

    def click(self):
        self._pointer_on_it().click().perform()

    def select_option(self, value):
        self.locator(f"option[value={json.dumps(value)}]").evaluate("(each) => each").click()
