"""The system's own Firefox and WebKit, which Playwright cannot drive, with the few WebDriver commands that tests need."""

import json
import shutil
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

import psutil

from .browser import LAPTOP, free_port

ENTER, RIGHT = "\ue007", "\ue014"
_ELEMENT = "element-6066-11e4-a52e-4f735466cecf"
# Each command by its name in Firefox's Marionette protocol, and its path in WebDriver's.
_PATHS = {
    "Navigate": "/url", "ExecuteScript": "/execute/sync", "ElementClick": "/element/{id}/click",
    "ElementSendKeys": "/element/{id}/value", "SetWindowRect": "/window/rect",
}  # fmt: skip


class NoBrowser(Exception):
    pass


class Driver:
    def __init__(self, command: Callable[[str, dict[str, Any]], Any]) -> None:
        self.command = command
        command("SetWindowRect", {"width": LAPTOP["width"], "height": LAPTOP["height"] + 100})

    def open(self, url: str) -> None:
        self.command("Navigate", {"url": url})

    def wait(self, expression: str, *arguments: object) -> Any:
        """The value of a JavaScript expression, once it is true."""
        deadline = time.monotonic() + 90
        while not (value := self.command("ExecuteScript", {"script": f"return {expression}", "args": arguments})):
            if time.monotonic() > deadline:
                notice = self.wait("document.querySelector('.course-notice')?.textContent + '.'")
                raise TimeoutError(f"Never true: {expression} {arguments}. The page says: {notice}")
            time.sleep(0.05)
        return value

    def find(self, selector: str, words: str = "") -> str:
        """The first element that holds these words, brought into view."""
        found = "[...document.querySelectorAll(arguments[0])].find((each) => each.textContent.includes(arguments[1]))"
        shown = f"((it) => (it?.scrollIntoView({{ block: 'center' }}), it))({found})"
        return str(self.wait(shown, selector, words)[_ELEMENT])

    def text(self, selector: str) -> str:
        return str(self.wait("document.querySelector(arguments[0])?.textContent", selector))

    def click(self, selector: str, words: str = "") -> None:
        """Once the element has come to rest, since scrolling to it may bring a font or a problem that moves it."""
        places = [None, self._place(selector, words)]
        while places[-1] != places[-2]:
            time.sleep(0.15)
            places.append(self._place(selector, words))
        self.command("ElementClick", {"id": self.find(selector, words)})

    def _place(self, selector: str, words: str) -> Any:
        element = {_ELEMENT: self.find(selector, words)}
        return self.wait(
            "document.fonts.status === 'loaded' && [arguments[0].getBoundingClientRect().top + scrollY]", element
        )

    def type(self, selector: str, keys: str, words: str = "") -> None:
        self.command("ElementSendKeys", {"id": self.find(selector, words), "text": keys})


@contextmanager
def firefox() -> Iterator[Driver]:
    port = free_port()
    settings = {"marionette.port": port, "network.dns.disabled": True, "network.proxy.type": 0}
    settings |= {"ui.prefersReducedMotion": 1, "javascript.options.wasm_optimizingjit": False}  # to spare the processor
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in settings.items())
        Path(profile, "user.js").write_text("".join(lines))
        command = [
            _program("firefox-esr", "firefox"),
            "--headless",
            "--marionette",
            "--no-remote",
            "--profile",
            profile,
        ]
        with (
            _started(command, port),
            socket.create_connection(("127.0.0.1", port)) as link,
            link.makefile("rwb") as wire,
        ):

            def read() -> Any:
                length = b"".join(iter(lambda: wire.read(1) or b":", b":"))
                return json.loads(wire.read(int(length)))

            def ask(name: str, details: dict[str, Any]) -> Any:
                message = json.dumps([0, 1, f"WebDriver:{name}", details]).encode()
                wire.write(b"%d:%b" % (len(message), message))
                wire.flush()
                _, _, error, result = read()
                if error:
                    raise RuntimeError(error["message"])
                return result.get("value")

            read()
            ask("NewSession", {})
            yield Driver(ask)


@contextmanager
def webkit() -> Iterator[Driver]:
    port = free_port()

    def post(path: str, details: dict[str, Any]) -> Any:
        with closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
            connection.request("POST", f"/session{path}", json.dumps(details))
            reply = connection.getresponse()
            value = json.loads(reply.read())["value"]
        if reply.status != 200:
            raise RuntimeError(value)
        return value

    screen = [_program("xvfb-run"), "--auto-servernum", "--server-args=-screen 0 1600x1000x24"]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as config:
        # To spare the processor: no motion, no imitated graphics card, and no optimising of Python.
        Path(config, "gtk-3.0").mkdir()
        Path(config, "gtk-3.0", "settings.ini").write_text("[Settings]\ngtk-enable-animations=false\n")
        thrifty = ["env", f"XDG_CONFIG_HOME={config}", "WEBKIT_DISABLE_COMPOSITING_MODE=1", "JSC_useOMGJIT=0"]
        with _started([*screen, *thrifty, _program("WebKitWebDriver"), f"--port={port}"], port):
            session = post("", {"capabilities": {}})["sessionId"]
            yield Driver(lambda name, details: post(f"/{session}{_PATHS[name].format(**details)}", details))


def _program(*names: str) -> str:
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        raise NoBrowser(f"{names[0]} was not found on the PATH")
    return path


@contextmanager
def _started(command: Sequence[str], port: int) -> Iterator[None]:
    process = psutil.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + 60
        while not any(
            link.status == psutil.CONN_LISTEN and link.laddr.port == port for link in psutil.net_connections("tcp")
        ):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{command} did not start.")
            time.sleep(0.1)
        yield
    finally:
        family = [process, *process.children(recursive=True)] if process.poll() is None else []
        for each in family:
            with suppress(psutil.Error):
                each.terminate()
        for each in psutil.wait_procs(family, timeout=5)[1]:
            with suppress(psutil.Error):
                each.kill()
