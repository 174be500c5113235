"""Reads users' text files, however their editor saved them."""

import codecs
import re
import unicodedata
from contextlib import suppress
from pathlib import Path

from calcad.calc.errors import InputError, quoted

MAX_BYTES = 1_000_000

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if data[0::2].count(0) + data[1::2].count(0) > len(data) / 4:
        return data.decode("utf-16-be" if data[0::2].count(0) > data[1::2].count(0) else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        if re.search(rb"[\x81-\x9f\xe0-\xfc]\\", data):  # in Shift JIS a backslash can be half of a letter
            with suppress(UnicodeDecodeError):
                return data.decode("cp932")
        return data.decode("cp1252", errors="replace")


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
    return re.sub(r"\r+\n?", "\n", text)


def plain_key(key: str) -> str:
    """A key without the differences that nobody means: case, spaces, hyphens, US spelling."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", key).strip().casefold()).replace("center", "centre")


def file_name(name: str) -> str:
    """A user's text as the name of one file or folder, on any system."""
    safe = re.sub(r"[^\w .,+=()-]", "_", name).strip(" .").lstrip("-").encode()[:200].decode(errors="ignore")
    return f"_{safe}" if re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|", safe, re.IGNORECASE) else safe
