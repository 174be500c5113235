"""PDF files, set by typst."""

import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import typst

from calcad.calc.core.errors import BuildError
from calcad.output.export.views import font_file


@cache
def _fonts() -> typst.Fonts:
    """The system's fonts fill in the letters of a name that DejaVu lacks."""
    return typst.Fonts(font_paths=[str(font_file().parent)])


def typeset(files: Mapping[str, bytes], path: Path) -> None:
    """The first file is the typst source. It can read the others, and nothing else."""
    with tempfile.TemporaryDirectory(prefix="calcad-") as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        try:
            pdf = typst.compile(str(Path(folder, next(iter(files)))), root=folder, font_paths=_fonts())
        except typst.TypstError as error:
            raise BuildError(f"typst could not set {path.name}: {error}. --debug shows where.") from error
    path.write_bytes(pdf)
