"""The ``fluidlib`` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from .app import StartError

__all__ = ["main"]


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    parser = argparse.ArgumentParser(prog="fluidlib", description="An interactive course on hydraulic machines.")
    commands = parser.add_subparsers(dest="command", title="commands")
    serve = commands.add_parser("serve", help="open the course in a browser")
    lab = commands.add_parser("lab", help="open your own copy of the notebooks in JupyterLab")
    lab.add_argument(
        "folder", nargs="?", metavar="DIR", type=Path, default=Path("~/fluidlib-notebooks"),
        help="where your copy is kept (default: %(default)s); files that you have changed are never overwritten",
    )  # fmt: skip
    for command, usual in ((serve, 8866), (lab, 8888)):
        command.add_argument("--port", type=_port, metavar="N", help=f"default: the first free one from {usual}")
        command.add_argument("--no-browser", action="store_true", help="only print the address")
    options = parser.parse_args(arguments)

    try:
        if options.command == "serve":
            from .app.serve import serve_course

            serve_course(port=options.port, open_browser=not options.no_browser)
        elif options.command == "lab":
            from .app.lab import open_lab

            open_lab(options.folder, port=options.port, open_browser=not options.no_browser)
        else:
            parser.print_help()
    except StartError as error:
        print(f"fluidlib: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:  # before the server had taken over Ctrl-C
        return 130
    return 0


def _port(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 to 65535")
    return int(text)
