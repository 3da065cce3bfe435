"""Film a lecture for the README: ``python -m tools.readme_picture``."""

import io

from PIL import Image

from .browser import chromium, open_lecture, running, settle
from .course import ROOT

if __name__ == "__main__":
    with running() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 690})
        explorer = open_lecture(page, server.page("41_compressor_pv.ipynb")).first
        frames = []
        for angle in range(0, 360, 10):
            explorer.get_by_role("slider").first.fill(str(angle))
            settle(explorer)
            frames.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))
    palette = frames[12].quantize(255)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(ROOT / "docs" / "lecture.gif", save_all=True, append_images=rest, duration=110, loop=0)
