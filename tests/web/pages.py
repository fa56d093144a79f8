"""The page as a test drives it."""

import base64
import os
import time
from pathlib import Path

import pytest

webdriver = pytest.importorskip("selenium.webdriver")
Keys = webdriver.Keys
CSS = "css selector"


def until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline, "the page never got there"
        time.sleep(0.05)
    return found


class Page:
    def __init__(self, browser, downloads):
        self.browser, self.downloads = browser, downloads

    def all(self, selector):
        return self.browser.find_elements(CSS, selector)

    def one(self, selector):
        return until(lambda: self.all(selector))[0]

    def rows(self, table):
        return [[cell.text for cell in row.find_elements(CSS, "th, td")] for row in self.all(f"#{table} tbody tr")]

    def headline(self):
        return self.one("#headline").text

    def choose(self, *paths):
        self.one("#chooser").send_keys("\n".join(map(str, paths)))
        return self.headline()

    def drop(self, *paths):
        self.browser.execute_script(
            """const dataTransfer = new DataTransfer();
            for (const [name, text] of arguments[0])
              dataTransfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));""",
            [[path.name, base64.b64encode(path.read_bytes()).decode()] for path in paths],
        )
        return self.headline()

    def press(self, *keys):
        webdriver.ActionChains(self.browser, duration=0).send_keys(*keys).perform()

    @property
    def focused(self):
        return self.browser.switch_to.active_element

    def tab_to(self, name):
        for _ in range(80):
            if self.focused.accessible_name.startswith(name):
                return
            self.press(Keys.TAB)
        pytest.fail(f"Tab never reached {name}")

    def reassessed(self, act):
        old = self.one("#headline")
        act()
        until(lambda: old not in self.all("#headline"))
        return self.headline()

    def saved(self, name):
        path = self.downloads / name
        return until(lambda: path.exists() and path.read_bytes())

    def report(self, selector="main"):
        until(lambda: not self.all("#writing"))
        self.browser.switch_to.frame(self.one("#report"))
        try:
            return self.one(selector).get_attribute("innerHTML")
        finally:
            self.browser.switch_to.default_content()

    def picture(self, name):
        """Set EXAP_SCREENSHOTS to a folder to look at the page."""
        if folder := os.environ.get("EXAP_SCREENSHOTS"):
            self.browser.save_screenshot(Path(folder, f"{name}.png"))
