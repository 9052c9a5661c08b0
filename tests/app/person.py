"""What a person does on the page. Each click, choice, entry and drop counts as one action."""

import base64
import os
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.app.client import mentions, repeat_apart

_DROP = """(element, files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, content] of files) {
    dataTransfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt())], name));
  }
  element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""
_SETTLED = "main:not([inert]) .screen-body:not([aria-busy=true])"


class Person:
    def __init__(self, page, address):
        self.page = page
        self.actions = 0
        page.set_default_timeout(int(os.environ.get("GE06_PAGE_SECONDS", "60")) * 1000)
        page.set_viewport_size({"width": 1366, "height": 768})
        page.goto(address)

    def wait(self):
        self.page.locator(_SETTLED).wait_for()

    def act(self):
        self.wait()
        self.actions += 1

    def drop(self, *paths, name=None):
        self.act()
        files = [
            [name or Path(path).name, base64.b64encode(Path(path).read_bytes()).decode()]
            for path in paths
        ]
        self.page.locator("main").evaluate(_DROP, files)

    def drop_folder(self, path):
        self.act()
        browser = self.page.context.new_cdp_session(self.page)
        data = {"items": [], "files": [str(Path(path).absolute())], "dragOperationsMask": 1}
        for kind in ("dragEnter", "dragOver", "drop"):
            event = {"type": kind, "x": 900, "y": 300, "data": data}
            browser.send("Input.dispatchDragEvent", event)

    @contextmanager
    def losing_the_reply(self, job):
        """The app does the job that the block starts, but the page never hears of it."""

        lost = []

        def lose(route):
            if lost or route.request.post_data_json["job"] != job:
                return route.continue_()
            lost.append(job)
            task = route.fetch().json()["id"]
            while "progress" in self.page.request.get(f"{route.request.url}/{task}").json():
                pass
            return route.fulfill(body="")  # An aborted request would be an error in the console.

        self.wait()
        self.page.route("**/tasks", lose)
        yield
        self.sees("The app does not answer.")

    def choose(self, path, button="Open a file"):
        with self.page.expect_file_chooser() as chooser:
            self.press(button)
        chooser.value.set_files(path)

    def button(self, name):
        return self.page.get_by_role("button", name=name).first

    def press(self, name):
        self.act()
        self.button(name).click()

    def follow(self, name):
        self.act()
        self.page.get_by_role("link", name=name).first.click()

    def tick(self, name):
        """A box or a radio button, by the start of its words."""
        self.act()
        page = self.page
        page.get_by_role("checkbox", name=name).or_(
            page.get_by_role("radio", name=name)
        ).first.check()

    def pick(self, label, value, within=None):
        self.act()
        (within or self.page).get_by_label(label, exact=True).select_option(value)

    def enter(self, label, text, within=None):
        self.act()
        box = (within or self.page).get_by_label(label, exact=True)
        box.fill(text)
        box.blur()

    def question(self, group, label):
        return self.page.get_by_role("group", name=f"{group}: {label}")

    def accept_warnings(self):
        self.wait()
        for box in self.page.locator(".warnings [type=checkbox]").all():
            self.act()
            box.check()

    def sees(self, text, within="body"):
        self.page.locator(within).get_by_text(text).locator("visible=true").first.wait_for()

    def sees_verdict(self, text, tone=None):
        self.sees(text, f"{_SETTLED} .verdict{f'.{tone}' if tone else ''}")

    def save(self, name="Save the submission"):
        """The saved file, which is in a folder of its own so that the command can write its own."""
        with self.page.expect_download() as download:
            self.press(name)
        path = Path("downloads", download.value.suggested_filename)
        download.value.save_as(path)
        self.sees(path.name, ".notifications")
        return path

    def commands(self):
        self.wait()
        return self.page.locator(".command").text_content()

    def save_and_compare(self, name="Save the submission"):
        """What is saved must be what the commands on the page write."""
        repeat_apart(self.commands(), Path("home").absolute())
        path = self.save(name)
        assert path.read_bytes() == Path(path.name).read_bytes()
        return path

    def check_screen(self, name):
        """In both schemes it passes axe and fits the window, and it names no option or command.

        With GE06_SCREENSHOTS set to a folder, a picture of each goes there.
        """
        axe = pytest.importorskip("axe_playwright_python.sync_playwright")
        self.wait()
        for scheme in ("dark", "light"):
            self.page.emulate_media(color_scheme=scheme)
            if folder := os.environ.get("GE06_SCREENSHOTS"):
                self.page.screenshot(path=Path(folder, f"{name}-{scheme}.png"))
            results = axe.Axe().run(self.page)
            assert results.violations_count == 0, results.generate_report()
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert mentions(self.page.locator("body").inner_text()) == []
