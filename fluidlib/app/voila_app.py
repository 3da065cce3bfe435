"""Voila, set up for the course."""

import asyncio
import json
import logging
import shutil
import signal
import socket
from collections.abc import Callable
from pathlib import Path
from typing import Any

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from tornado.httpserver import HTTPServer
from tornado.ioloop import IOLoop, PeriodicCallback
from tornado.web import RedirectHandler, RequestHandler
from traitlets.config import Config
from voila.app import Voila
from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler

from . import HERE, QUIET_KERNEL
from .ports import IDENTITY_PATH


class _Identity(RequestHandler):
    def get(self) -> None:
        self.write(self.settings["identity"])


class _PromptSocket(VoilaKernelWebsocketHandler):  # type: ignore[misc]
    """A frame is several small messages, and Nagle's algorithm would hold the later ones back for 40 ms."""

    async def open(self, kernel_id: str) -> None:
        self.set_nodelay(True)
        await super().open(kernel_id)


class _Kernels(AsyncMappingKernelManager):
    """Nobody types into a lecture's kernel, so it stays out of the user's IPython history."""

    async def start_kernel(self, **options: Any) -> str:  # type: ignore[override]
        return await super().start_kernel(extra_arguments=[QUIET_KERNEL, "--HistoryManager.enabled=False"], **options)


class CourseApp(Voila):  # type: ignore[misc]
    """Serves a folder of notebooks on sockets that are already listening."""

    def __init__(self, folder: Path, sockets: list[socket.socket], identity: str) -> None:
        config = Config(json.loads((HERE / "jupyter_server_config.json").read_text(encoding="utf-8")))
        config.VoilaConfiguration.template = "lab"  # ours is laid over it, straight from the package
        config.VoilaConfiguration.multi_kernel_manager_class = _Kernels
        # Reading the token sets its cookie, without which a closing page is not allowed to end its kernel.
        config.VoilaConfiguration.prelaunch_hook = lambda request, **_: request.xsrf_token and None
        super().__init__(
            config=config,
            root_dir=str(folder),
            log_level=logging.ERROR,
            config_file_paths=[str(HERE)],  # and so no voila.json of the user's
            tornado_settings={
                "identity": identity,
                # Refusing other Host names keeps a web page from reaching the server by DNS rebinding.
                "allow_remote_access": False,
                "local_hostnames": ["localhost"],
                "ws_ping_timeout": 30_000,
            },
        )
        self._sockets = sockets

    def run(self, when_ready: Callable[[], None]) -> None:
        self._when_ready = when_ready
        self.initialize([])
        self.template_paths.insert(0, str(HERE / "template"))
        asyncio.set_event_loop(asyncio.new_event_loop())
        self.start()

    def init_handlers(self) -> list[Any]:
        return [
            (r"/(?:voila(?:/|/tree.*|/render/?)?)?", RedirectHandler, _TO_INDEX),
            (IDENTITY_PATH, _Identity),
            *(
                (path, _PromptSocket if handler is VoilaKernelWebsocketHandler else handler, *options)
                for path, handler, *options in super().init_handlers()
            ),
        ]

    def listen(self) -> None:
        loop, stop = asyncio.get_event_loop(), asyncio.Event()
        for name in ("SIGINT", "SIGTERM", "SIGHUP"):
            if hasattr(signal, name) and (name != "SIGHUP" or signal.getsignal(signal.SIGHUP) != signal.SIG_IGN):
                signal.signal(getattr(signal, name), lambda *_: loop.call_soon_threadsafe(stop.set))

        async def serve() -> None:
            server = HTTPServer(self.app)
            server.add_sockets(self._sockets)
            PeriodicCallback(lambda: None, 500).start()  # on Windows a signal does not wake a sleeping loop
            self._when_ready()
            await stop.wait()
            logging.disable()  # pages that are still loading would each report their kernel's end
            server.stop()
            await self.kernel_manager.shutdown_all(now=True)

        try:
            IOLoop.current().run_sync(serve)
        finally:
            shutil.rmtree(self.connection_dir, ignore_errors=True)


_TO_INDEX = {"url": "/voila/render/index.ipynb", "permanent": False}
