import os
import shutil
import threading

import pytest

from exap.web.server import Server


@pytest.fixture(scope="module")
def server():
    running = Server()
    thread = threading.Thread(target=running.serve)
    thread.start()
    yield running
    running.stop()
    thread.join()


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    """The installed Chromium. Both paths are given, so Selenium never looks for a driver to download."""
    binary, driver = shutil.which("chromium") or shutil.which("chromium-browser"), shutil.which("chromedriver")
    if not (binary and driver):
        pytest.skip("chromium and chromedriver are not on PATH")
    webdriver = pytest.importorskip("selenium.webdriver")
    options = webdriver.ChromeOptions()
    options.binary_location = binary
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    for flag in (*flags.split(), "disable-sync", "window-size=1366,768"):
        options.add_argument(f"--{flag}")
    options.add_argument(f"--user-data-dir={tmp_path_factory.mktemp('profile')}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        yield browser


@pytest.fixture
def page(chromium, server, tmp_path):
    from tests.web.pages import Page

    downloads = tmp_path / "downloads"
    downloads.mkdir()
    chromium.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)})
    chromium.get(server.address + "static/icon.svg")
    chromium.execute_script("sessionStorage.clear()")
    chromium.get(server.address)
    yield Page(chromium, downloads)
    # A script error, or anything that the policy had to block, would be here.
    assert [entry["message"] for entry in chromium.get_log("browser") if entry["source"] != "network"] == []
    fetched = chromium.execute_script("return performance.getEntriesByType('resource').map((entry) => entry.name)")
    assert all(address.startswith(server.address) for address in fetched)
