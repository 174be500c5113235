"""Power-screw threads: ACME, trapezoidal and square, with their clearances."""

import math
import re
from dataclasses import dataclass, replace
from itertools import pairwise

from calcad.calc.core.catalog import Catalog, Row, column, looked_up, plain_name
from calcad.calc.core.errors import InputError, unknown
from calcad.calc.core.messages import message, prose
from calcad.calc.core.units import DEGREE, INCH, MM, Q, Quantity, mm, show, show_mm, tan
from calcad.calc.core.worksheet import Worksheet

FORMS = ("acme", "trapezoidal", "square")
MAX_STARTS = 8
SIZE_RANGES = (5.6, 11.2, 22.4, 45, 90, 180, 355)  # in mm; a trapezoidal thread's tolerance is that of its range
MAX_TURNS = 1000  # of a helical solid


@dataclass(frozen=True, eq=False)
class AcmeSize(Row):
    size: str = column("size")
    threads_per_inch: float = column("threads_per_in", "")
    major: Quantity = column("major_dia_in", "inch")

    def __str__(self) -> str:
        return f"ACME {self.size}-{self.threads_per_inch:g}"


@dataclass(frozen=True, eq=False)
class TrapezoidalSize(Row):
    designation: str = column("designation")
    major: Quantity = column("major_dia_mm", "mm")
    pitch: Quantity = column("pitch_mm", "mm")
    preferred: str = column("preferred_pitch", optional=True)


ACME = Catalog("acme_threads", "general-purpose ACME threads", AcmeSize, lambda row: row.major, 2)
TRAPEZOIDAL = Catalog(
    "trapezoidal_threads", "metric trapezoidal threads", TrapezoidalSize, lambda row: (row.major, row.pitch)
)


@dataclass(frozen=True)
class Thread:
    """A right-hand screw and its nut, drawn at the limit of size with the most metal."""

    designation: str
    form: str
    starts: int
    pitch: Quantity
    flank_angle: Quantity  # half the included angle
    major: Quantity
    mean: Quantity
    root: Quantity
    least_root: Quantity  # the smallest in tolerance, which strength is calculated on
    nut_minor: Quantity
    nut_major: Quantity
    allowance: Quantity  # by which the screw's pitch diameter is under the nut's
    source: str
    row: Row | None = None

    @property
    def lead(self) -> Quantity:
        return self.starts * self.pitch

    def with_root(self, root: Quantity) -> "Thread":
        """Cut to this root. The nut's teeth cannot reach below it."""
        return replace(self, root=root, least_root=root, nut_minor=max(self.nut_minor, root))

    def tooth(self, root: Quantity) -> tuple[Quantity, Quantity]:
        """The thickness of a tooth at this root, and the arm from there to the mean diameter."""
        arm = abs(self.mean - root) / 2
        return self.pitch / 2 + (2 * arm - self.allowance) * tan(self.flank_angle), arm

    def __str__(self) -> str:
        return self.designation


def _root_tolerance(form: str, major: Quantity, pitch: Quantity, allowance: Quantity) -> Quantity:
    """Class 2G for ACME and 7e for trapezoidal. The rules are recalled, and agree with makers' tables of limits."""
    if form == "acme":
        return 1.5 * (0.030 * math.sqrt(pitch / INCH) + 0.006 * math.sqrt(major / INCH)) * INCH
    if form == "square":  # it has no standard, and is cut to its drawing
        return 0 * MM
    middle = next((math.sqrt(low * high) for low, high in pairwise(SIZE_RANGES) if mm(major) <= high), mm(major))
    return Q(1.25 * 0.1125 * mm(pitch) ** 0.4 * middle**0.1, "mm") + allowance


def _designation(form: str, single: str, major: Quantity, pitch: Quantity, starts: int) -> str:
    if starts == 1:
        return single
    if form == "trapezoidal":
        return f"Tr{show_mm(major)}x{show_mm(starts * pitch)}(P{show_mm(pitch)})"
    return f"{single} {starts}-start"


def make_thread(
    form: str, major: Quantity, pitch: Quantity, starts: int = 1, name: str = "", row: Row | None = None
) -> Thread:
    major, pitch = major.to("mm"), pitch.to("mm")
    if form == "acme":
        source = "ASME B1.5 class 2G rules, checked against the Dependable Acme thread table"
        flank, clearance = 14.5, (0.020 if mm(pitch) > 2.5 else 0.010) * INCH
        allowance = 0.008 * math.sqrt(major / INCH) * INCH
    else:
        source = "DIN 103 clearances from the FreeCAD Fasteners table; 7e allowance recalled"
        flank = 15.0
        clearance = (
            2 * next(c for up_to, c in ((1.5, 0.15), (5, 0.25), (12, 0.5), (math.inf, 1)) if mm(pitch) <= up_to) * MM
        )
        allowance = (50 + 11 * mm(pitch) if mm(pitch) <= 3 else 47.49 * math.sqrt(mm(pitch))) / 1000 * MM
    root = major - pitch - clearance
    if form == "square":
        source = "no standard: depth of half the pitch, centred on the root, with the trapezoidal clearance"
        flank, root = 0.0, major - pitch
    least_root = root - _root_tolerance(form, major, pitch, allowance)
    if root <= major / 4 or least_root <= major / 8:
        raise InputError(f"a pitch of {show(pitch)} leaves no core in a diameter of {show(major)}: give a finer pitch")
    prefix = {"acme": "ACME ", "trapezoidal": "Tr", "square": "Sq"}[form]
    single = name or f"{prefix}{show_mm(major)}x{show_mm(pitch)}"
    return Thread(
        designation=_designation(form, single, major, pitch, starts),
        form=form,
        starts=starts,
        pitch=pitch,
        flank_angle=flank * DEGREE,
        major=major,
        mean=major - pitch / 2,
        root=root,
        least_root=least_root,
        nut_minor=major - pitch,
        nut_major=major + clearance,
        allowance=allowance,
        source=source,
        row=row,
    )


@looked_up
def stock_threads(form: str, starts: int = 1, *, preferred_only: bool = True) -> list[Thread]:
    """Smallest first. Square threads follow the trapezoidal series."""
    if form == "acme":
        return [make_thread(form, a.major, INCH / a.threads_per_inch, starts, str(a), a) for a in ACME.rows]
    return [
        make_thread(form, t.major, t.pitch, starts, t.designation if form == "trapezoidal" else "", t)
        for t in TRAPEZOIDAL.rows
        if t.preferred.casefold() != "no" or not preferred_only
    ]


def find_thread(name: str) -> Thread:
    """Reads "ACME 7/8-6", "Tr24x5", "Tr24x10(P5)", "Sq26x5" and "ACME 1-5 2-start"."""
    single, starts = name, 1.0
    if match := re.fullmatch(r"(.*\S)\s+(\d)[- ]?starts?\s*", name, re.IGNORECASE):
        single, starts = match[1], int(match[2])
    elif match := re.fullmatch(r"(tr\d+x)(\d+\.?\d*)\(?p([1-9]\d*\.?\d*)\)?", plain_name(name)):
        single, starts = match[1] + match[3], float(match[2]) / float(match[3])
    if starts not in range(1, MAX_STARTS + 1):
        raise InputError(f"the lead must be 1 to {MAX_STARTS} times the pitch; check the number of starts")
    wanted = plain_name(single)
    valid: dict[str, list[str]] = {}
    for form in FORMS:
        valid[form] = [thread.designation for thread in stock_threads(form, preferred_only=False)]
        for index, designation in enumerate(valid[form]):
            if plain_name(designation) in (wanted, f"acme{wanted.removesuffix('acme')}"):
                return stock_threads(form, int(starts), preferred_only=False)[index]
    raise unknown("thread", name, valid[{"tr": "trapezoidal", "sq": "square"}.get(wanted[:2], "acme")])


def record_thread(sheet: Worksheet, thread: Thread) -> None:
    if thread.row:
        sheet.cite(thread.row)
    if thread.form != "acme":
        sheet.unverified["the thread's flank allowance"] = None
    for name, value in (
        ("major_diameter", thread.major),
        ("pitch", thread.pitch),
        ("lead", thread.lead),
        ("mean_diameter", thread.mean),
        ("largest_root_diameter", thread.root),
    ):
        sheet.take(name, value, message("{item}: {source}", item=thread, source=prose(thread.source)))
    sheet.take("root_diameter", thread.least_root, "the least in tolerance, on which the strength is calculated")


def check_turns(thread: Thread, length: Quantity) -> None:
    if length > MAX_TURNS * thread.pitch:
        raise InputError(
            f"length: {show(length)} of {thread} is over the limit of {MAX_TURNS} turns. "
            "Shorten it, or use --threads plain."
        )
