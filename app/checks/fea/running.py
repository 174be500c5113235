"""Runs a design's cases, each in a process of its own, and writes their files."""

import json
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

import numpy as np

from calcad.assemblies.model.layout import Layout
from calcad.building import commit, mark_failing
from calcad.calc.core.case import Case
from calcad.calc.core.errors import BuildError, InputError
from calcad.calc.core.units import MM, NEWTON, Quantity
from calcad.calc.stock.materials import material
from calcad.checks.fea import FOLDER, findings
from calcad.checks.fea.findings import RESULTS, SETTLED, Figure, Finding
from calcad.checks.fea.job import Job, Solution
from calcad.checks.fea.model import make_job
from calcad.checks.fea.solving import solve_case
from calcad.fingerprint import digest, source_digest
from calcad.output.export.folder import OutputFolder
from calcad.parts.part import Part, slug
from calcad.processes.child_process import ChildProcess, usable_cores
from calcad.result import Analysis, Record

TIME_LIMIT = 900  # seconds for one case
MOST_AT_ONCE = 2  # each takes up to 1.5 GB


def _part(case: Case, layout: Layout) -> Part:
    part = layout.parts.get(slug(case.part))
    if not (part and part.made):
        made = ", ".join(name for name, each in layout.parts.items() if each.made)
        raise InputError(f"the case {case.name} is of {case.part!r}, which is no made part. Name one of: {made}.")
    return part


def _plain(value: object) -> object:
    """To six figures, since a design.json holds its inputs rounded."""
    if isinstance(value, Quantity):
        return f"{value.to_base_units().magnitude + 0:.6g}"  # type: ignore[attr-defined]
    if isinstance(value, list | tuple):
        return [*map(_plain, value)]
    return _plain([*vars(value).values()]) if hasattr(value, "__dataclass_fields__") else value


def cases_key(cases: Sequence[Case], layout: Layout) -> str:
    """Results stay current while their cases, the parts' shapes and calcad itself are the same."""
    parts = [_part(case, layout) for case in cases]
    shapes = [np.round(sorted(v.toTuple() for v in part.outline.Vertices()), 4).tolist() for part in parts]
    moduli = [material(part.material).elastic_modulus for part in parts]
    return digest(source_digest(), repr([_plain([*cases, *moduli]), np.sort(np.concatenate(shapes), axis=0).tolist()]))


def _finding(case: Case, part: Part, job: Job, coarse: Solution, fine: Solution, pictures: list[str]) -> Finding:
    def figure(name: str, unit: str, before: float, after: float, *more: Quantity | None) -> Figure:
        given = (None if each is None else float(f"{each.m_as(unit):.9g}") for each in more)
        return Figure(name, unit, float(f"{after:.6g}"), round(after / before - 1 if before else 0, 4), *given)

    strength = material(part.material).at(2 * job.zone * MM).yield_strength / (2 if job.shear else 1)
    before = coarse.surface.stress_at(fine.surface.judged_at)
    is_real = not fine.peak_is_singular and abs(fine.peak / coarse.peak - 1) <= SETTLED
    figures = [
        figure("stress", "MPa", before, fine.stress, case.stress, case.allowable),
        figure("peak_stress", "MPa", coarse.peak, fine.peak, None, strength if is_real else None),
        figure("deflection", "mm", coarse.deflection, fine.deflection, case.deflection),
    ]
    if coarse.buckling_factor and fine.buckling_factor and case.buckling_safety:
        load = float(np.linalg.norm(job.loads[0][1][:3]))
        loads, least = (
            (load * coarse.buckling_factor, load * fine.buckling_factor),
            case.buckling_safety * load * NEWTON,
        )
        figures.append(figure("critical_load", "N", *loads, case.critical_load, least))
    return Finding(case.name, part.name, [coarse.elements, fine.elements], figures, pictures)


def _solve_all(cases: Sequence[Case], layout: Layout, folder: Path, report: Callable[[str], None]) -> list[Finding]:
    def named(case: Case, error: Exception) -> Exception:
        if isinstance(error, InputError):
            return InputError(f"the case {case.name}: {error}")
        return BuildError(f"the finite elements of {case.name} failed: {error}. The hand calculation is not affected.")

    def run(case: Case, job: Job) -> Finding:
        try:
            with ChildProcess() as process:
                stack.callback(process.kill)
                solved = process.call(solve_case, job, folder, slug(case.name), time_limit=TIME_LIMIT)
        except (InputError, BuildError, RuntimeError) as error:
            raise named(case, error) from error
        return _finding(case, _part(case, layout), job, *solved)

    jobs = []
    for case in cases:
        part = _part(case, layout)
        try:
            jobs.append(make_job(case, part))
        except InputError as error:
            raise named(case, error) from error
    report(f"solving {', '.join(case.name for case in cases)}")
    with ThreadPoolExecutor(min(usable_cores(), MOST_AT_ONCE)) as pool, ExitStack() as stack:
        stack.callback(pool.shutdown, wait=False, cancel_futures=True)
        futures = [pool.submit(run, case, job) for case, job in zip(cases, jobs, strict=True)]
        for future in as_completed(futures):
            report(f"solved {future.result().name}")
        return [future.result() for future in futures]


def analyse(
    record: Record, cases: Sequence[Case], layout: Layout, out: Path | None, report: Callable[[str], None]
) -> Analysis:
    if len({slug(case.name) for case in cases} - {""}) < len(cases):
        raise InputError("two cases have one name, or one has none. Give each a name of its own, in letters.")
    with ExitStack() as stack:
        output = stack.enter_context(
            OutputFolder(out or Path(stack.enter_context(tempfile.TemporaryDirectory())), FOLDER)
        )
        (folder := output.stage / FOLDER).mkdir()
        found = _solve_all(cases, layout, folder, report)
        findings.record(record.sheet, found)
        analysis = Analysis(record, findings.as_dicts(found))
        results = {**analysis.to_dict(), "key": cases_key(cases, layout)}
        (folder / RESULTS).write_text(json.dumps(results, indent=1) + "\n", "utf-8")
        if out:
            mark_failing(analysis, folder / "FAILED.txt")
            commit(analysis, output)
    return analysis


def current_findings(record: Record, cases: Sequence[Case], layout: Layout, out: Path) -> Record:
    """For a report: the record, with the findings in its folder and their checks, if they are current."""
    if not (found := findings.stored(out, cases_key(cases, layout)) if cases else None):
        record.sheet.note("The finite-element results in this folder are not current, and are left out. Run fea again.")
        return record
    findings.record(record.sheet, found)
    pictures = (out / FOLDER / Path(name).name for each in found for name in each.pictures)
    return replace(
        record, findings=found, pictures={path.name: path.read_bytes() for path in pictures if path.is_file()}
    )
