"""The geometric sanity of any STEP or STL file."""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
from dataclasses import asdict
from pathlib import Path
from typing import Any

from calcad.calc.errors import BuildError, CalcadError, InputError
from calcad.calc.inputs import Inputs, Number
from calcad.calc.text import file_name
from calcad.calc.units import Quantity
from calcad.calc.worksheet import Worksheet
from calcad.inspection.formats import recognise
from calcad.inspection.report import KINDS, Report
from calcad.kernel import kernel
from calcad.result import Record, Result

TIME_LIMIT = 600.0  # seconds
SHOWN = 10  # findings of one kind, in a remedy


class FileCheck(Result):
    """The outcome of `check_file`."""

    def __init__(self, path: Path, report: Report) -> None:
        sheet = Worksheet()
        super().__init__(Record("check", path.name, Inputs(), sheet))
        self._path, self._report = path, report
        self.picture: Path | None = None
        sheet.take("parts", Quantity(len(report.parts)), "the file")
        for axis, size in zip("xyz", report.size, strict=True):
            sheet.take(f"size_{axis}", Quantity(size, "mm"), "the file")
        sheet.take("volume", Quantity(sum(part.volume_mm3 or 0 for part in report.parts), "mm**3"), "its closed parts")
        for kind, (check, advisory, remedy) in KINDS.items():
            found = [finding.text for finding in report.findings if finding.kind == kind]
            text = "; ".join(found[:SHOWN]) + (f"; and {len(found) - SHOWN} more" if len(found) > SHOWN else "")
            sheet.check(check, len(found), 0, f"{text}. {remedy}" if found else "", advisory=advisory)
        for note in report.notes:
            sheet.note(note)

    def to_dict(self) -> dict[str, Any]:
        report = self._report
        return {
            **super().to_dict(),
            "file": str(self._path),
            "file_type": report.file_type,
            "parts": [asdict(part) for part in report.parts],
            "findings": [asdict(finding) for finding in report.findings],
            "picture": str(self.picture) if self.picture else None,
        }


def _worker() -> list[str]:
    return [sys.executable, "-P", "-m", "calcad.inspection.worker"]


def _examine(arguments: list[str], folder: Path, time_limit: float) -> Report:
    """In a process of its own, since the kernel can crash or hang on a strange file."""
    command, report, remedy = [*_worker(), *arguments], folder / "report.pickle", "Export it again, or in parts."
    with (folder / "log").open("wb") as log:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, env=_environment(folder))
        try:
            status = process.wait(time_limit)
        except subprocess.TimeoutExpired:
            raise BuildError(
                f"the CAD kernel did not finish in {time_limit:g} s. Raise --time-limit. {remedy}"
            ) from None
        finally:
            process.kill()
            process.wait()
    if status or not report.exists():
        cause = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        raise BuildError(f"the CAD kernel crashed on this file ({cause}). {remedy}")
    found = pickle.loads(report.read_bytes())
    if isinstance(found, CalcadError):
        raise found
    assert isinstance(found, Report)
    return found


def _environment(folder: Path) -> dict[str, str]:
    """So that the worker is this calcad, and leaves nothing behind if it is killed."""
    return {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path[1:])), "TMPDIR": str(folder)}


def check_file(
    path: str | os.PathLike[str], out: str | os.PathLike[str] | None = None, *, time_limit: float = TIME_LIMIT
) -> FileCheck:
    """Checks a STEP or STL file. If a check fails and `out` is given, a picture of the findings is written there."""
    try:
        time_limit = Number(1, 86400).read(time_limit)
    except InputError as error:
        raise InputError(f"time_limit: {error}") from None
    file = Path(path)
    file_type = recognise(file)
    with kernel(), tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        report = _examine([str(file.absolute()), file_type, name], folder, time_limit)
        result = FileCheck(file, report)
        if out is not None and not result.passed:
            from calcad.inspection.picture import write_picture

            target = Path(out, f"{file_name(file.name)}.png")
            if problem := write_picture(report, file.name, target):
                result._record.sheet.note(problem)
            else:
                result.picture = target
        return result
