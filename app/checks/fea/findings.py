"""What the finite elements found, set beside the hand values and judged; and their file."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from calcad.calc.core.messages import message
from calcad.calc.core.units import Q
from calcad.calc.core.worksheet import Worksheet
from calcad.checks.fea import FOLDER

RESULTS = "results.json"
# Design rules: the share by which a hand value may be on the unsafe side, and by which refining may change a result.
TOLERANCE, SETTLED = 0.05, 0.05
SOURCE = "finite elements, on the finer mesh"
STRONGER = "Pin a larger size for the part."


@dataclass(frozen=True)
class Figure:
    """`change` is the share by which refining changed it. `limit` is the most allowed, or for a load the least.

    A peak has no limit if it is singular, or has not settled: it is then no real stress.
    """

    name: str
    unit: str
    value: float
    change: float
    hand: float | None = None
    limit: float | None = None


@dataclass(frozen=True)
class Finding:
    name: str
    part: str
    elements: Sequence[int]  # of the coarse mesh and the fine one
    figures: Sequence[Figure]
    pictures: Sequence[str]


def _judge(sheet: Worksheet, figure: Figure, part: str) -> None:
    name, found, hand = figure.name, sheet.take(figure.name, Q(figure.value, figure.unit), SOURCE), figure.hand
    if name == "peak_stress":
        if figure.limit:
            remedy = message(
                "The part {part} yields locally at a notch. Under many cycles it may crack there.", part=part
            )
            sheet.check(name, found, Q(figure.limit, figure.unit), remedy, advisory=True)
        return
    unsure = "The finer mesh changed this result, so it is not yet sure."
    sheet.check(f"{name}_settled", abs(figure.change), SETTLED, unsure, advisory=True)
    unsafe = message(
        "The hand calculation of {part} is on the unsafe side. Trust the finite elements, and not it.", part=part
    )
    if name == "critical_load":
        if figure.limit:
            sheet.check(
                "buckling",
                Q(figure.limit, figure.unit),
                found,
                message("The part {part} would buckle. {remedy}", part=part, remedy=STRONGER),
            )
        if hand:
            sheet.check("hand_buckling", Q(hand, figure.unit), (1 + TOLERANCE) * found, unsafe)
        return
    if figure.limit:
        sheet.check(
            name,
            found,
            Q(figure.limit, figure.unit),
            message("The part {part} is stressed beyond what is allowed. {remedy}", part=part, remedy=STRONGER),
        )
    if hand:
        sheet.check(f"hand_{name}", found, (1 + TOLERANCE) * Q(hand, figure.unit), unsafe)


def record(sheet: Worksheet, findings: Sequence[Finding]) -> None:
    for finding in findings:
        for figure in finding.figures:
            _judge(sheet.section(f"{FOLDER}.{finding.name}"), figure, finding.part)
    if any(figure.name == "critical_load" for finding in findings for figure in finding.figures):
        sheet.note("The finite elements' critical load is elastic. A stocky part yields long before it.")


def as_dicts(findings: Sequence[Finding]) -> list[dict[str, object]]:
    return [json.loads(json.dumps(asdict(finding))) for finding in findings]


def stored(folder: Path, key: str) -> list[Finding] | None:
    """Those in an output folder, if they are of these very cases and this version."""

    def read(cases: list[dict[str, list[dict[str, object]]]]) -> Iterator[Finding]:
        for case in cases:
            yield Finding(**{**case, "figures": [Figure(**figure) for figure in case["figures"]]})  # type: ignore[arg-type]

    try:
        results = json.loads((folder / FOLDER / RESULTS).read_text("utf-8"))
        return list(read(results["cases"])) if results["key"] == key else None
    except (OSError, ValueError, KeyError, TypeError):
        return None
