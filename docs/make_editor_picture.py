"""Make images/editor.png from the bundled example, in Chromium: python -m docs.make_editor_picture"""

import tempfile
from pathlib import Path

from selenium.webdriver import Keys

from praat_fujisaki import example, fit, save
from tests.editor_support import Page, chromium, served, wait_for

PICTURE = Path(__file__).with_name("images") / "editor.png"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        save(fit(example.SOUND, language="en"), folder)
        with served(Path(folder), example.SOUND.stem) as server, chromium(1280, 720) as driver:
            page = Page(driver, server.address).keys("aa", *[Keys.UP] * 15, "g")
            wait_for(lambda: page.run("return performance.getEntries().some(({ name }) => name.endsWith('gram'));"))
            page.settle().driver.save_screenshot(str(PICTURE))


if __name__ == "__main__":
    main()
