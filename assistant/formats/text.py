"""Files as people save them: the one place where bytes become text, and text safely becomes a file."""

import codecs
import os
import re
import shutil
from collections.abc import Collection, Iterable
from pathlib import Path

from assistant import limits
from assistant.errors import BadFile, Remark, WhythenError
from assistant.names import nearest

WINDOWS = "cp1252"

_BOM = "\ufeff"
# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_MARKS = {name: _BOM.encode(name) for name in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")}
_SAMPLE = 4096
_CONTROL = re.compile(r"[\x00-\x08]")
_STRAY = re.compile("[\udc80-\udcff]")
_DENSE = re.compile(rb"(?:[\x80-\xff][!-~]?){4,}+")
# Read as Windows-1252, other scripts come out as runs of accented letters, or mixed with symbols that nobody types.
_GARBLED = re.compile(r"[À-ÖØ-öø-ÿ]{4}|(?:[^\x00-\x7fÀ-ÿŒœŠšŽž\xa0‘’“”„«»–—…•·€].{0,8}?){2}")


def user_path(typed: str | os.PathLike[str]) -> Path:
    """A path as someone types it, with ~ for their home."""
    return Path(os.path.expanduser(typed))  # noqa: PTH111 (Path.expanduser raises for an unknown user)


def read_text(path: Path) -> str:
    return decode(read_bytes(path), path)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise _refusal(path, "there is no such file") from None
    except (OSError, ValueError) as error:
        cause = "this is a folder, not a file" if os.path.isdir(path) else f"cannot be read: {_cause(error)}"  # noqa: PTH112
        raise _refusal(path, cause) from None
    if len(data) > limits.FILE_BYTES:
        raise _refusal(path, f"the file is larger than the limit of {limits.FILE_BYTES:,} bytes")
    return data


def missing_file_hint(path: Path, suffixes: Collection[str], others: Iterable[str] = ()) -> str | None:
    """The nearest name among the files beside `path` that have one of these suffixes, and `others`."""
    try:
        nearby = sorted(other.name for other in path.parent.iterdir() if other.suffix in suffixes and other != path)
    except (OSError, ValueError):
        return None
    by_stem = {Path(name).stem: name for name in [*others, *nearby]}
    close = nearest(path.stem, by_stem)
    return f"did you mean {by_stem[close]!r}?" if close else None


def decode(data: bytes, path: Path) -> str:
    """The text, without a byte-order mark and with every line ending in a line feed."""
    encoding = encoding_of(data)
    try:
        text = _decoded(data, encoding, "strict")
    except UnicodeDecodeError:
        raise _refusal(path, "this is not a text file, or it is cut short; save it as plain text in UTF-8") from None
    if _CONTROL.search(text):
        raise _refusal(path, "this is not a text file; save it as plain text in UTF-8")
    if encoding == WINDOWS and (found := next(filter(_is_other_script, _DENSE.finditer(data)), None)):
        line = len(data[: found.end()].splitlines())
        raise _refusal(path, "this text is neither Unicode nor Western European; save the file as UTF-8", line)
    return text


def decode_leniently(data: bytes) -> str:
    """The same, for a file in which most of the text is never used, so that none of it is a reason to refuse."""
    return _CONTROL.sub("", _decoded(data, encoding_of(data), "replace"))


def _decoded(data: bytes, encoding: str, errors: str) -> str:
    # Line by line, since a UTF-8 file may have been added to on Windows.
    text = "".join(map(_western, data.splitlines(True))) if encoding == WINDOWS else data.decode(encoding, errors)
    return text.lstrip(_BOM).replace("\r\n", "\n").replace("\r", "\n")


def encoding_notices(data: bytes, path: Path) -> tuple[Remark, ...]:
    """That the encoding is a guess, if it is."""
    guess = "this is not UTF-8, so it was read as Windows-1252; if a name looks wrong, save it as UTF-8"
    return (Remark(path, None, guess),) if encoding_of(data) == WINDOWS else ()


def encoding_of(data: bytes) -> str:
    """A Unicode encoding where the bytes show one, and otherwise the Western Windows code page."""
    wide = (name for name, mark in _MARKS.items() if name != "utf-8" and data.startswith(mark))
    if encoding := next(wide, None) or _unmarked_wide(data[:_SAMPLE]):
        return encoding
    try:
        data.decode()
    except UnicodeDecodeError:
        return WINDOWS
    return "utf-8"


def encode_like(text: str, original: bytes) -> bytes:
    """The text with the encoding, mark and line ends of `original`, or in UTF-8 if that encoding cannot hold it."""
    encoding = encoding_of(original)
    before = original.decode(encoding, "replace")
    text = text.replace("\n", max(("\n", "\r\n", "\r"), key=re.findall("\r\n|\r|\n", before).count))
    if before.startswith(_BOM):
        text = _BOM + text
    try:
        return text.encode(encoding)
    except UnicodeEncodeError:
        return codecs.BOM_UTF8 + text.encode()


def write_atomically(path: Path, data: bytes) -> None:
    """Leave either the old file or the whole new one. A link stays a link, and the file keeps its permissions."""
    try:
        if path.is_dir():
            raise WhythenError(f"cannot write {path}: it is a folder")
        if path.exists() and not os.access(path, os.W_OK):
            raise WhythenError(f"cannot write {path}: it is read-only")
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a pipe or a device must not be replaced by a file
        else:
            _replace(Path(os.path.realpath(path)), data)
    except FileNotFoundError:
        raise WhythenError(f"cannot write {path}: its folder does not exist") from None
    except (OSError, ValueError) as error:
        raise WhythenError(f"cannot write {path}: {_cause(error)}") from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".whythen-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _western(line: bytes) -> str:
    """Windows-1252, unless the line is mostly UTF-8: then only its stray bytes are."""
    text = line.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(text))
    if strays and 2 * strays >= sum(not letter.isascii() for letter in text):
        return line.decode(WINDOWS, "replace")
    return _STRAY.sub(lambda stray: stray[0].encode("utf-8", "surrogateescape").decode(WINDOWS, "replace"), text)


def _is_other_script(run: re.Match[bytes]) -> bool:
    return encoding_of(run[0]) == WINDOWS and bool(_GARBLED.search(_western(run[0])))


def _unmarked_wide(sample: bytes) -> str | None:
    """UTF-16 and UTF-32 show by where the zero bytes of their spaces, digits and punctuation fall."""
    zeros = [sample[offset::4].count(0) / max(1, len(sample) // 4) for offset in range(4)]
    if min(zeros[2:]) > 0.9 > zeros[0]:
        return "utf-32-le"
    if min(zeros[:2]) > 0.9 > zeros[3]:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if abs(odd - even) > 0.4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _cause(error: OSError | ValueError) -> str:
    return (getattr(error, "strerror", None) or str(error)).lower()


def _refusal(path: Path, message: str, line: int | None = None) -> BadFile:
    return BadFile([Remark(path, line, message)])
