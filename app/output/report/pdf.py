"""report.pdf."""

import json
from importlib.resources import files
from pathlib import Path

from calcad.output.export.pdf import typeset
from calcad.output.report.content import Report


def write_pdf(report: Report, path: Path) -> None:
    sources = {name: files("calcad.output.report").joinpath(name).read_bytes() for name in ("report.typ", "maths.typ")}
    data = json.dumps({key: value for key, value in vars(report).items() if key != "files"})
    typeset({**sources, "report.json": data.encode(), **report.files}, path)
