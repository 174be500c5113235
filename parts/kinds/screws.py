"""Power screws, ball screws and their nuts."""

import math
from typing import Annotated

from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Measure, Named, key, required
from calcad.calc.core.units import MM, Quantity, show, show_mm
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import nut
from calcad.calc.elements.ball_screw import ROOT_MARGIN, SCREW_STEEL, BallScrew, find_ball_screw
from calcad.calc.elements.power_screw import PowerScrew
from calcad.calc.elements.stepped_shaft import BEARING_CORNER, Segment, SteppedShaft
from calcad.calc.stock.fasteners import Fastener, fasteners_from, find_fastener
from calcad.calc.stock.materials import material
from calcad.parts.ball_screw import ball_nut, ball_screw
from calcad.parts.kinds.base import AnyThread, Metal, OptionalSize, PartKind, Size
from calcad.parts.part import Part
from calcad.parts.screw import flanged_nut, power_screw


class Screw(PartKind, name="screw"):
    """A power screw."""

    thread: AnyThread = required('Such as "ACME 7/8-6", "Tr24x5" or "Tr24x10(P5)"')
    length: Size = required("Overall")
    material: Metal = key("E335", "From the materials catalog")

    def make(self, sheet: Worksheet) -> Part:
        name = f"screw {self.thread} x{show_mm(self.length)}"
        return power_screw(PowerScrew(self.thread, self.material, self.length), name=name)


class Nut(PartKind, name="nut"):
    """A flanged nut for a power screw."""

    thread: AnyThread = required('Such as "ACME 7/8-6" or "Tr24x5"')
    length: OptionalSize = key(None, "Rounded up to whole threads. Left out, 1.5 diameters")
    screws: Annotated[Fastener | None, Named(find_fastener)] = key(
        None, "In the flange. Left out, a fifth of the thread"
    )
    body_diameter: OptionalSize = key(None, "At least this. Left out, by the thread")
    flange_diameter: OptionalSize = key(None, "At least this. Left out, by the screws")
    flange_height: OptionalSize = key(None, "At least this. Left out, by the thread and the screws")
    material: Metal = key("CW459K", "From the materials catalog")

    def make(self, sheet: Worksheet) -> Part:
        thread = self.thread
        count = math.ceil(self.length / thread.pitch - 1e-9) if self.length else nut.guiding_threads(thread)
        screws = self.screws or fasteners_from(min(thread.major / 5, 16 * MM))[0]
        least = self.body_diameter or 0 * MM, self.flange_diameter or 0 * MM, self.flange_height or 0 * MM
        sized = nut.flanged_nut(sheet, thread, self.material, count, screws, least)
        name = f"nut {thread} x{show_mm(sized.length)} {screws}"
        if any(least):
            name += " " + "x".join(map(show_mm, (sized.body_diameter, sized.flange_diameter, sized.flange_height)))
        return flanged_nut(sized, name=name)


class AnyBallScrew(PartKind, name="ball-screw"):
    """A ball screw, with a journal at each end."""

    designation: Annotated[BallScrew, Named(find_ball_screw)] = required('Such as "SFU1605"')
    length: Annotated[Quantity, Measure("length", "20 mm", "3 m")] = required("Overall")
    journal_diameter: Annotated[Quantity | None, Measure("length", "3 mm", "100 mm")] = key(
        None, "Under the thread's root. Left out, the ends are not machined"
    )
    journal_length: Annotated[Quantity | None, Measure("length", "3 mm", "1 m")] = key(
        None, "Of each. Left out, two journal diameters"
    )

    def make(self, sheet: Worksheet) -> Part:
        screw, journal = self.designation, self.journal_diameter
        if self.journal_length and not journal:
            raise InputError("journal_diameter: missing. journal_length has no effect without it, so give both.")
        if journal and journal > screw.root - ROOT_MARGIN:
            raise InputError(
                f"journal_diameter: it is turned from the core; give {show(screw.root - ROOT_MARGIN)} or less"
            )
        each = (self.journal_length or 2 * journal) if journal else 0 * MM
        if self.length - 2 * each < 2 * screw.lead:
            raise InputError(f"length: that leaves no thread; give {show(2 * each + 2 * screw.lead)} or more")
        segments = [Segment("thread", screw.diameter, self.length - 2 * each)]
        name = f"ball screw {screw} x{show_mm(self.length)}"
        if journal:
            segments = [Segment("first", journal, each), *segments, Segment("second", journal, each)]
            name += f" ends {show_mm(journal)}x{show_mm(each)}"
        shaft = SteppedShaft(tuple(segments), material(SCREW_STEEL), BEARING_CORNER)
        return ball_screw(screw, shaft, name=name)


class BallNut(PartKind, name="ball-nut"):
    """The flanged nut of a ball screw, in outline."""

    designation: Annotated[BallScrew, Named(find_ball_screw)] = required('Such as "SFU1605"')

    def make(self, sheet: Worksheet) -> Part:
        return ball_nut(self.designation)
