"""The geometric sanity of any STEP or STL file."""

import os
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from calcad.calc.core.errors import BuildError, InputError
from calcad.calc.core.failure_modes import CAD_FILE
from calcad.calc.core.inputs import Inputs, Number
from calcad.calc.core.text import file_name
from calcad.calc.core.units import Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.checks.inspection.allowances import Allowances
from calcad.checks.inspection.formats import recognise
from calcad.checks.inspection.report import ALLOWED, KINDS, Finding, Report, listed
from calcad.kernel import kernel
from calcad.processes.child_process import ChildProcess, Crashed, TimedOut
from calcad.result import Record, Result

TIME_LIMIT = 600.0  # seconds
REMEDY = "Export it again, or in parts."


class FileCheck(Result):
    """The outcome of `check_file`."""

    def __init__(self, path: Path, report: Report) -> None:
        sheet = Worksheet()
        super().__init__(Record("check", path.name, Inputs(), sheet))
        sheet.covers(CAD_FILE)
        self._path, self._report = path, report
        self.picture: Path | None = None
        sheet.take("parts", Quantity(len(report.parts)), "the file")
        for axis, size in zip("xyz", report.size, strict=True):
            sheet.take(f"size_{axis}", Quantity(size, "mm"), "the file")
        sheet.take("volume", Quantity(sum(part.volume_mm3 or 0 for part in report.parts), "mm**3"), "its closed parts")
        for kind, (check, advisory, remedy) in KINDS.items():
            found = [finding for finding in report.findings if finding.kind == kind]
            sheet.check(check, len(found), 0, f"{self._text(found)}. {remedy}" if found else "", advisory=advisory)
        for kind, title in ALLOWED.items():
            if found := [finding for finding in report.allowed if finding.kind == kind]:
                sheet.note(f"{title}: {self._text(found)}.")
        for note in report.notes:
            sheet.note(note)

    def _text(self, findings: list[Finding]) -> str:
        return listed((finding.text for finding in self._report.grouped(findings)), "; ")

    def to_dict(self) -> dict[str, Any]:
        report = self._report
        return {
            **super().to_dict(),
            "file": str(self._path),
            "file_type": report.file_type,
            "parts": [asdict(part) for part in report.parts],
            "findings": [asdict(finding) for finding in report.findings],
            "allowed_overlaps": [asdict(finding) for finding in report.allowed],
            "picture": str(self.picture) if self.picture else None,
        }


def _examine(file: Path, file_type: str, allowed: Allowances, time_limit: float) -> Report:
    """In a process of its own, since the kernel can crash or hang on a strange file."""
    from calcad.checks.inspection.examination import examine

    try:
        with ChildProcess() as process:
            return process.call(examine, file.absolute(), file_type, allowed, time_limit=time_limit)
    except TimedOut:
        raise BuildError(f"the CAD kernel did not finish in {time_limit:g} s. Raise --time-limit. {REMEDY}") from None
    except Crashed as error:
        raise BuildError(f"the CAD kernel crashed on this file ({error}). {REMEDY}") from None


def check_file(
    path: str | os.PathLike[str],
    out: str | os.PathLike[str] | None = None,
    *,
    time_limit: float = TIME_LIMIT,
    min_overlap: str | Quantity | None = None,
    accept: Iterable[str | tuple[str, str]] = (),
) -> FileCheck:
    """Checks a STEP or STL file. If a check fails and `out` is given, a picture of the findings is written there.

    An overlap of less volume than `min_overlap`, or between a pair of parts in `accept`, is only a note.
    """
    allowed = Allowances.read(min_overlap, accept)
    try:
        time_limit = Number(1, 86400).read(time_limit)
    except InputError as error:
        raise InputError(f"time_limit: {error}") from None
    file = Path(path)
    file_type = recognise(file)
    with kernel(REMEDY):
        report = _examine(file, file_type, allowed, time_limit)
        result = FileCheck(file, report)
        if out is not None and not result.passed:
            from calcad.checks.inspection.picture import write_picture

            target = Path(out, f"{file_name(file.name)}.png")
            if problem := write_picture(report, file.name, target):
                result._record.sheet.note(problem)
            else:
                result.picture = target
        return result
