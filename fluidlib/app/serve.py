"""``fluidlib serve``: the course as an app, in Voila."""

import hashlib
import os
import threading
import webbrowser
from pathlib import Path

from . import NOTEBOOKS, ports, use_this_python


def serve_course(*, port: int | None, open_browser: bool, folder: Path = NOTEBOOKS) -> None:
    """Serve until Ctrl-C. If this very course is being served already, point to it and return."""
    identity = "fluidlib " + hashlib.sha256(os.fsencode(folder.resolve())).hexdigest()[:16]

    def announce(port: int, words: str) -> None:
        address = f"http://{ports.HOST}:{port}/"
        print(words.format(address), flush=True)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=[address]).start()

    try:
        sockets = ports.claim(port, identity)
    except ports.AlreadyServing as other:
        announce(other.port, "The course is already running at {}")
        return

    use_this_python()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the arrays are small, and a room holds many kernels
    from .voila_app import CourseApp

    app = CourseApp(folder, sockets, identity)
    app.run(lambda: announce(sockets[0].getsockname()[1], "The course is at {}\nPress Ctrl-C to stop."))
    print("Stopped.", flush=True)
