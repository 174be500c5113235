"""Tells STEP from STL by what a file holds, and says what is wrong with one that is neither."""

import os
import re
import struct
from pathlib import Path

from calcad.calc.core.errors import InputError

STEP, BINARY_STL, TEXT_STL = "STEP", "binary STL", "text STL"
HEADER, TRIANGLE = 84, 50  # bytes
WINDOW = 4096
TAIL = 1_000_000  # a file may be padded after its last line
AGAIN = "Export, copy or download it again."
OTHERS = {
    b"PK\x03\x04": "a zip archive, or a 3MF or FreeCAD file",
    b"\x1f\x8b": "compressed with gzip",
    b"%PDF": "a PDF file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\xff\xfe": "text in UTF-16, which neither format allows",
    b"glTF": "a GLB file",
    b"\xd0\xcf\x11\xe0": "a CAD or office program's own file",
    b"version https://git-lfs": "a Git LFS pointer, not the file that it stands for",
}


def _ends(path: Path) -> tuple[bytes, bytes, int]:
    if not os.path.isfile(path):  # noqa: PTH113 (Path's raises on a name that is too long)
        what = "is not a file" if os.path.exists(path) else "does not exist"  # noqa: PTH110
        raise InputError(f"{path} {what}. Give a STEP or STL file.")
    try:
        with path.open("rb") as file:
            head, size = file.read(WINDOW), file.seek(0, os.SEEK_END)
            file.seek(max(size - TAIL, 0))
            return head, file.read(), size
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}. Check its permissions.") from None


def recognise(path: Path) -> str:
    head, tail, size = _ends(path)
    text = re.sub(rb"(?s)^(\xef\xbb\xbf|\s|/\*.*?\*/)+", b"", head)
    if not head.strip() and size <= WINDOW:
        raise InputError(f"{path} is empty. {AGAIN}")
    if text.startswith(b"ISO-10303-21"):
        if b"END-ISO-10303-21" not in tail:
            raise InputError(f"{path} is a STEP file that is cut off: it lacks its last line. {AGAIN}")
        return STEP
    count = struct.unpack_from("<I", head, HEADER - 4)[0] if size >= HEADER else -1
    spare = size - HEADER - TRIANGLE * count
    # Many a binary STL begins with "solid" too, so its length decides first.
    if count >= 0 and 0 <= spare < TRIANGLE:
        return BINARY_STL
    if text[:5].lower() == b"solid" and b"\0" not in head:
        if not re.search(rb"(?i)end ?solid[^\n]*[\s\0\x1a]*$", tail):
            raise InputError(f"{path} is a text STL that is cut off: it lacks its 'endsolid'. {AGAIN}")
        return TEXT_STL
    other = next((what for start, what in OTHERS.items() if head.startswith(start)), None)
    if not other and path.suffix.lower() == ".stl" and count >= 0 and b"\0" in head:
        state = "cut off" if spare < 0 else "damaged"
        raise InputError(
            f"{path} is a binary STL that is {state}: it names {count} triangles, "
            f"and holds {(size - HEADER) // TRIANGLE}. {AGAIN}"
        )
    raise InputError(f"{path} is {other or 'neither STEP nor STL'}. Give a STEP or STL file; unpack or export one.")
