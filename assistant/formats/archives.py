"""Unpack a .zip in memory, within the limits. Nothing is ever written to disk."""

import io
import zipfile
import zlib
from pathlib import Path

from assistant import limits
from assistant.errors import BadFile, Remark

_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)
_ENCRYPTED = 1


def is_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unpack(data: bytes, path: Path) -> dict[str, bytes]:
    """Each file by its name. Sizes are counted as the bytes come, since an archive may understate them."""

    def refusal(message: str) -> BadFile:
        return BadFile([Remark(path, None, message)])

    files: dict[str, bytes] = {}
    left = limits.FILE_BYTES
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if len(archive.infolist()) > limits.ARCHIVE_FILES:
                raise refusal(f"this holds more than the limit of {limits.ARCHIVE_FILES:,} files")
            for member in archive.infolist():
                if member.flag_bits & _ENCRYPTED:
                    raise refusal("this is locked with a password; save it without one")
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise refusal("this is packed in an unusual way; unpack it, and name the files inside")
                with archive.open(member) as file:
                    files[member.filename] = file.read(left + 1)
                if (left := left - len(files[member.filename])) < 0:
                    raise refusal(f"this unpacks to more than the limit of {limits.FILE_BYTES:,} bytes")
    except _DAMAGED:
        raise refusal("this file is damaged or cut short; export it again") from None
    return files
