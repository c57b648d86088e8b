import shutil
from contextlib import closing

import pytest
from playwright.sync_api import sync_playwright

import reportgen
from tests.browser.firefox import Firefox
from tests.helpers import APP_SAMPLE, SAMPLE

# The page says which fragment it has applied, and whether any work is pending.
SETTLED = """() => new Promise((resolve) => {
  const page = document.documentElement;
  const isSettled = () => page.dataset.fragment === location.hash && !page.hasAttribute("data-busy");
  const look = () => (isSettled() ? resolve() : requestAnimationFrame(look));
  look();
})"""
UNFOLD = """() => Promise.all([...document.querySelectorAll(".view.current .folded:not([open])")].map((fold) => {
  fold.open = true;
  return new Promise((resolve) => fold.addEventListener("toggle", resolve));
}))"""
_PATIENCE_MILLISECONDS = 120_000


class Report:
    """A report in an offline browser that remembers every error and request."""

    def __init__(self, browser, path, within=None, **settings):
        """The page may ask only for its data, or else for anything in the folder `within`."""
        self.url, self.problems = path.as_uri(), []
        self.context = browser.new_context(offline=True, permissions=["clipboard-read", "clipboard-write"], **settings)
        self.context.set_default_timeout(_PATIENCE_MILLISECONDS)
        self.page = self.context.new_page()
        self.page.on("console", lambda message: message.type == "error" and self.problems.append(message.text))
        self.page.on("pageerror", lambda error: self.problems.append(str(error)))
        self.page.on("dialog", lambda dialog: self.problems.append(dialog.message))
        allowed = (self.url, f"{(within or path.parent / 'data').as_uri()}/", "blob:", "data:")
        self.page.on("request", lambda request: request.url.startswith(allowed) or self.problems.append(request.url))

    def open(self, fragment=""):
        self.page.goto(self.url + fragment)
        return self.settle()

    def settle(self):
        # Playwright's own wait_for_function would need eval, which the page's policy forbids.
        give_up = f"new Promise((resolve) => setTimeout(resolve, {_PATIENCE_MILLISECONDS}, 'timed out'))"
        assert self.page.evaluate(f"Promise.race([({SETTLED})(), {give_up}])") is None, self.problems
        return self

    def __getitem__(self, selector):
        return self.page.locator(f".view.current {selector}").filter(visible=True)

    def figure(self, caption):
        return self["figure"].filter(has=self.page.locator("figcaption b", has_text=caption)).first

    def click(self, locator):
        locator.first.click()
        return self.settle()

    def unfold(self):
        self.page.evaluate(UNFOLD)
        return self.settle()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()

    def choose(self, within, item):
        within.locator(".menu summary").first.click()
        within.get_by_role("button", name=item).click()

    def copy(self, within, item):
        self.choose(within, item)
        self.settle()
        return self.page.evaluate("navigator.clipboard.readText()")

    @property
    def count(self):
        """How many segments match."""
        text = self["#result-count"].inner_text()
        return 0 if text == "No segment matches." else int(text.split()[0].replace(",", ""))

    @property
    def segments(self):
        return self[".card"].evaluate_all("(cards) => cards.map((card) => Number(card.dataset.segment))")


@pytest.fixture(scope="session")
def browser():
    installed = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=installed)


@pytest.fixture(scope="session")
def firefox(tmp_path_factory):
    with closing(Firefox(tmp_path_factory.mktemp("firefox"))) as started:
        yield started


def pytest_generate_tests(metafunc):
    if metafunc.definition.get_closest_marker("two_browsers"):
        metafunc.parametrize("browse", ["chromium", "firefox"], indirect=True)


@pytest.fixture
def browse(request):
    """Opens a file. The test fails if the page logs an error or asks for anything."""
    browser = request.getfixturevalue("firefox" if getattr(request, "param", "") == "firefox" else "browser")
    opened = []

    def open_report(path, **settings):
        opened.append(Report(browser, path, **settings))
        return opened[-1]

    yield open_report
    for report in opened:
        report.context.close()
    assert [problem for report in opened for problem in report.problems] == []


@pytest.fixture(scope="session")
def analysis():
    return reportgen.analyze(reportgen.load(SAMPLE))


@pytest.fixture(scope="session")
def sample_file(analysis, tmp_path_factory):
    return analysis.write(tmp_path_factory.mktemp("sample") / "report.html")


@pytest.fixture(scope="session")
def app_file(tmp_path_factory):
    return reportgen.analyze(reportgen.load(APP_SAMPLE)).write(tmp_path_factory.mktemp("app") / "report.html")


@pytest.fixture
def report(browse, sample_file):
    return browse(sample_file)
