"""Open lectures 200 times in a row, and count those that stick: ``python -m benchmarks.opens [NAME ...]``."""

import sys
import time
from itertools import cycle, islice

from tools.browser import chromium, running
from tools.course import chosen

from . import probes

OPENS = 200


def main(names: list[str]) -> int:
    stuck = 0
    with running() as server, chromium() as browser:
        for path in islice(cycle(chosen(names)), OPENS):
            with probes.opened(browser, server.page(path.name)) as (_, took):
                if took is None:
                    stuck += 1
                    print(f"{path.name} stuck", flush=True)
        time.sleep(3)
        print(f"{OPENS} opens, {stuck} stuck, {len(server.kernels())} kernels left.")
    return stuck > 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
