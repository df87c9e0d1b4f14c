"""Templates compiled by earlier runs, in a temporary folder of the user's own. Only speed depends on it."""

from contextlib import suppress
from pathlib import Path
from zlib import crc32

from jinja2 import FileSystemBytecodeCache
from jinja2.bccache import Bucket

_SEAL = 4  # bytes
_EDITION = 2  # goes up whenever the same template would compile differently


class SealedBytecode(FileSystemBytecodeCache):
    """Each file starts with a checksum, since damaged bytecode can load, and then crash or say something else.

    That also catches a file that another run is half-way through writing.
    """

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            content = self._path(bucket).read_bytes()
            if content[:_SEAL] == _seal(content[_SEAL:]):
                bucket.bytecode_from_string(content[_SEAL:])

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            code = bucket.bytecode_to_string()
            self._path(bucket).write_bytes(_seal(code) + code)

    def _path(self, bucket: Bucket) -> Path:
        return Path(self.directory, f"whythen-{_EDITION}-{bucket.key}.cache")


def _seal(code: bytes) -> bytes:
    return crc32(code).to_bytes(_SEAL)
