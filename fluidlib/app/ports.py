"""Taking a port on loopback, or finding that the course already holds it."""

import errno
import socket
from contextlib import closing
from http.client import HTTPConnection, HTTPException

from tornado.netutil import bind_sockets

from . import StartError

HOST = "127.0.0.1"
USUAL_PORT = 8866
IDENTITY_PATH = "/fluidlib/identity"


class AlreadyServing(Exception):
    def __init__(self, port: int) -> None:
        self.port = port


def claim(port: int | None, identity: str) -> list[socket.socket]:
    """Listen on the port asked for or, with none, on the first free one from the usual."""
    for candidate in [port] if port else range(USUAL_PORT, USUAL_PORT + 20):
        try:
            return bind_sockets(candidate, HOST)
        except OSError as error:
            if _identity_at(candidate) == identity:
                raise AlreadyServing(candidate) from None
            if port:
                cause = "is in use by another program" if error.errno == errno.EADDRINUSE else f"is refused ({error})"
                raise StartError(f"port {port} {cause}. Choose another, or leave out --port.") from None
    return bind_sockets(0, HOST)


def _identity_at(port: int) -> str | None:
    try:
        with closing(HTTPConnection(HOST, port, timeout=2)) as connection:
            connection.request("GET", IDENTITY_PATH)
            return connection.getresponse().read(200).decode(errors="replace")
    except (OSError, HTTPException):
        return None
