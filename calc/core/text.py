"""Reads users' text files, however their editor saved them."""

import codecs
import logging
import re
import unicodedata
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from calcad.calc.core.errors import InputError, quoted

MAX_BYTES = 1_000_000

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]

_STRAYS = re.compile("[\udc80-\udcff]+")  # bytes that are not UTF-8, as surrogateescape keeps them
# Windows-1252 can be valid UTF-8 by chance, as "Ø½" is. That gives a lone, rare letter, which proves nothing.
_TELLING = re.compile("[\u00a0-\u017f\u0391-\u03c9\u1e00-\u27bf\U0001f000-\U0001faff]|[^\x00-\x7f\udc80-\udcff]{2,}")
_LINES_NAMED = 5


def _is_mostly_utf8(text: str) -> bool:
    return text.startswith("\ufeff") or sum(map(len, _TELLING.findall(text))) >= len(_STRAYS.findall(text))


def _decode(data: bytes) -> str:
    """The stray bytes of a UTF-8 file are left as surrogates."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if data[0::2].count(0) + data[1::2].count(0) > len(data) / 4:
        return data.decode("utf-16-be" if data[0::2].count(0) > data[1::2].count(0) else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        if _is_mostly_utf8(text := data.decode("utf-8", errors="surrogateescape")):
            return text
        if re.search(rb"[\x81-\x9f\xe0-\xfc]\\", data):  # in Shift JIS a backslash can be half of a letter
            with suppress(UnicodeDecodeError):
                return data.decode("cp932")
        return data.decode("cp1252", errors="replace")


@lru_cache(maxsize=64)  # a calculation reads its file several times
def _warn_once(message: str) -> None:
    logging.getLogger("calcad").warning("calcad: warning: %s", message)


def _raw(strays: re.Match[str]) -> bytes:
    return strays[0].encode(errors="surrogateescape")


def _mended(strays: re.Match[str]) -> str:
    """Such a byte was most likely pasted from a Windows-1252 file."""
    return _raw(strays).decode("cp1252", errors="replace")


def decoded(data: bytes) -> str:
    """UTF-8. A byte that is none is read as Windows writes it, and spoils no other letter."""
    return _STRAYS.sub(_mended, data.decode("utf-8-sig", errors="surrogateescape"))


def _mend_strays(text: str, path: Path) -> str:
    if not _STRAYS.search(text):
        return text
    found = [(number, strays) for number, line in enumerate(text.split("\n"), 1) if (strays := _STRAYS.search(line))]
    for number, strays in found[:_LINES_NAMED]:
        _warn_once(
            f"{path} line {number}: the byte 0x{_raw(strays)[0]:02X} is not UTF-8, as the rest of the file is. "
            f"It is read as {quoted(_mended(strays)[0])}. Type that character again, and save the file as UTF-8."
        )
    if rest := found[_LINES_NAMED:]:
        _warn_once(f"{path}: {len(found)} lines have such bytes. The next is line {rest[0][0]}.")
    return _STRAYS.sub(_mended, text)


def read_text(path: Path, most: int = MAX_BYTES) -> str:
    if not str(path).isprintable():
        raise InputError(f"the path {quoted(str(path))} has a control character. Write / between its folders.")
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}. Check the path.") from None
    if len(data) > most:
        raise InputError(f"{path} is over the limit of {most // 10**6} MB. Check that it is the right file.")
    try:
        text = _decode(data).lstrip("\ufeff").rstrip("\x1a")
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(f"{path} is not a text file, or is cut off. Save it again as UTF-8 text.")
    return _mend_strays(re.sub(r"\r+\n?", "\n", text), path)


def plain_key(key: str) -> str:
    """A key without the differences that nobody means: case, spaces, hyphens, US spelling."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", key).strip().casefold()).replace("center", "centre")


def file_name(name: str) -> str:
    """A user's text as the name of one file or folder, on any system."""
    safe = re.sub(r"[^\w .,+=()-]", "_", name).strip(" .").lstrip("-").encode()[:200].decode(errors="ignore")
    return f"_{safe}" if re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|", safe, re.IGNORECASE) else safe
