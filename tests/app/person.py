"""What a person does on the page."""

import base64
from pathlib import Path

import pytest

from tests.app.client import mentions, repeat

_DROP = """(element, [name, content]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt())], name));
  element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


class Person:
    def __init__(self, page, address):
        self.page = page
        page.set_default_timeout(30_000)
        page.goto(address)

    def drop(self, path, name=None, on="main"):
        content = base64.b64encode(Path(path).read_bytes()).decode()
        self.page.locator(on).evaluate(_DROP, [name or Path(path).name, content])

    def choose(self, path, button="Choose a file"):
        with self.page.expect_file_chooser() as chooser:
            self.press(button)
        chooser.value.set_files(path)

    def button(self, name):
        return self.page.get_by_role("button", name=name).first

    def press(self, name):
        self.button(name).click()

    def enter(self, label, text, within=None):
        box = (within or self.page).get_by_label(label, exact=True)
        box.fill(text)
        box.blur()

    def sees(self, text, within="main"):
        self.page.locator(within).get_by_text(text).locator("visible=true").first.wait_for()

    def sees_verdict(self, text):
        self.sees(text, ".workspace:not(.stale) .verdict")

    def save(self, name):
        """The saved file, which is in a folder of its own so that the command can write its own."""
        with self.page.expect_download() as download:
            self.page.locator(".outcome").get_by_role("button", name=name).first.click()
        path = Path("downloads", download.value.suggested_filename)
        download.value.save_as(path)
        self.sees(path.name, ".outcome .message")
        return path

    def save_and_compare(self, name):
        """What is saved must be what the command on the page writes."""
        path = self.save(name)
        repeat(self.page.locator(".command").inner_text())
        assert path.read_bytes() == Path(path.name).read_bytes()
        return path

    def check_screen(self):
        """It passes axe, fits the window, and speaks of the command line only in its own box."""
        axe = pytest.importorskip("axe_playwright_python.sync_playwright")
        results = axe.Axe().run(self.page)
        assert results.violations_count == 0, results.generate_report()
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        text = self.page.locator("body").inner_text()
        for command in self.page.locator(".command").all_inner_texts():
            text = text.replace(command, "")
        assert mentions(text) == []
