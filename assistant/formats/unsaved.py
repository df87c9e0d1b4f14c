"""The record of a chat's unsaved changes: JSON that holds what saving would have written."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from assistant.dcop import Value
from assistant.errors import BadFile, Remark

FORMAT = 1


@dataclass(frozen=True)
class UnsavedChanges:
    """A scenario's file `before` and `after` them. A pyDCOP file is never rewritten, so it has only `values`."""

    source: str
    time: datetime
    before: bytes = b""
    after: bytes = b""
    values: Mapping[str, Value] = field(default_factory=dict)

    def __bytes__(self) -> bytes:
        record = {
            "format": FORMAT,
            "source": self.source,
            "time": self.time.isoformat(),
            "before": self.before.decode("utf-8", "surrogateescape"),  # which loses no byte of another encoding
            "after": self.after.decode("utf-8", "surrogateescape"),
            "values": dict(self.values),
        }
        return json.dumps(record, indent=2).encode()


def read_unsaved(path: Path) -> UnsavedChanges:
    try:
        record = json.loads(path.read_bytes())
        if record["format"] != FORMAT:
            raise BadFile([Remark(path, None, "a later release wrote this")])
        before, after = (record[key].encode("utf-8", "surrogateescape") for key in ("before", "after"))
        time = datetime.fromisoformat(record["time"]).astimezone()
        return UnsavedChanges(record["source"], time, before, after, dict(record["values"]))
    except OSError as error:
        raise BadFile([Remark(path, None, (error.strerror or "this cannot be read").lower())]) from None
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
        raise BadFile([Remark(path, None, "this is damaged")]) from None
