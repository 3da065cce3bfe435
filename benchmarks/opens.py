"""Open lectures 200 times in one tab, and count those that stick: ``python -m benchmarks.opens [NAME ...]``."""

import sys
from itertools import cycle, islice

from playwright.sync_api import TimeoutError as Stuck

from tools.browser import chromium, open_lecture, running
from tools.course import chosen

OPENS = 200


def main(names: list[str]) -> int:
    stuck = 0
    with running() as server, chromium() as browser:
        page = browser.new_page()
        for count, path in enumerate(islice(cycle(chosen(names)), OPENS), 1):
            try:
                open_lecture(page, server.page(path.name))
            except Stuck:
                stuck += 1
            print(f"{count} opened, {stuck} stuck", file=sys.stderr, flush=True)
        page.goto("about:blank")
        page.wait_for_timeout(3000)
        print(f"{OPENS} opens, {stuck} stuck, {len(server.kernels())} kernels left.")
    return stuck > 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
