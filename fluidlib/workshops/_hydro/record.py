"""The card through which a user's own daily record comes in. The file is not kept: only the river's figures are."""

import base64
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..._cards.card import asset
from ..._core.errors import InputError
from .._studio.studio import Part
from .river import River


class RecordCard(Part):
    """Its view is the name of the record in use, if there is one."""

    _esm = asset(Path(__file__).with_name("record.js"))

    def __init__(self, take: Callable[[River | None], None]) -> None:
        super().__init__()
        self._take = take
        self._listen(self._reply)

    def __repr__(self) -> str:
        return f"Using: {self._view}" if self._view else "No record of your own has been read."

    def _reply(self, request: dict[str, Any]) -> dict[str, Any]:
        from ...datafiles import Question, flow_record, shown  # most visits read no file

        match request:
            case {"open": str(name), "base64": str(content), "answers": dict(answers)}:
                try:
                    record = flow_record(base64.b64decode(content), **answers)
                    river = River.of_record(shown(name), record.dates, record.flow)
                except Question as question:
                    return {
                        "question": str(question),
                        "argument": question.argument,
                        "options": [*question.options.items()],
                    }
                except InputError as error:
                    raise InputError(f"{shown(name)}: {error}") from None
                self._take(river)
                return {"read": repr(record)}
            case {"forget": True}:
                self._take(None)
        return {}
