"""A belt's guard: a back plate screwed to the rail, and a cover screwed to that."""

from dataclasses import dataclass

from calcad.assemblies.transmission.sizing.drive import Drive, Station
from calcad.assemblies.transmission.sizing.rules import GUARD_BACK, RIM
from calcad.assemblies.transmission.spec import DriveSpec
from calcad.calc.core.units import GRAVITY, MM, Quantity, round_up
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.guard import BELT_GAP, FLANGE, GUARD_SHEET, SHAFT_GAP, Circle
from calcad.calc.elements.pulley import Pulley, key_reach
from calcad.calc.elements.stepper import Stepper
from calcad.calc.stock.fasteners import Fastening, fasteners_from, fastening

SCREW_LEVEL = -22 * MM  # of the screws in the rail's face: under the thickest rail's top, and on the smallest


@dataclass(frozen=True)
class Guard:
    """Circles are (y, z, radius); the cover's inside is drawn tight round them."""

    name: str
    side: int
    circles: tuple[Circle, ...]
    openings: tuple[tuple[Station, Quantity], ...]
    depth: Quantity
    screw_ys: tuple[Quantity, Quantity, Quantity]
    rail_screws: Fastening
    cover_screws: Fastening
    weight: Quantity

    @property
    def lowest(self) -> Quantity:
        return min(z - radius for _, z, radius in self.circles) - FLANGE


Shaft = tuple[Station, Pulley, Quantity, Quantity]  # and the opening's diameter, and how far it stands out


def _slit(driven: Shaft, driver: Shaft) -> list[tuple[Station, Quantity]]:
    """Towards the driven shaft, for the key of a set screw that lies in the back plate's opening."""
    at, pulley, opening, _ = driver
    reach, none = key_reach(pulley.hub), 0 * MM
    if not pulley.hub.diameter < opening < 2 * reach:
        return []
    return [
        (Station(at.y, at.z, *((reach, none) if driven[0].y < at.y else (none, reach))), pulley.hub.set_screw.diameter)
    ]


def _guard(sheet: Worksheet, spec: DriveSpec, name: str, side: int, driven: Shaft, driver: Shaft) -> Guard:
    circles: list[Circle] = []
    for at, pulley, opening, _ in (driven, driver):
        radius = max(pulley.outer_diameter, pulley.hub.diameter, opening) / 2 + BELT_GAP
        circles += [(at.y - at.back, at.z, radius), (at.y + at.forth, at.z, radius)]
    ys = driven[0].y, (driven[0].y + driver[0].y) / 2, driver[0].y
    circles += [(y, SCREW_LEVEL, 10 * MM) for y in ys]
    depth = sheet.rule("depth", round_up(max(driven[3], driver[3]) + 5 * MM - GUARD_BACK), "5 mm over the shafts' ends")
    long, high = (max(c[i] + c[2] for c in circles) - min(c[i] - c[2] for c in circles) + 2 * FLANGE for i in (0, 1))
    sheets = long * high * (GUARD_BACK + GUARD_SHEET) + 2 * (long + high) * depth * GUARD_SHEET
    weight = sheet.rule("weight", (sheets * spec.frame_material.density * GRAVITY).to("N"), "as if it were a box")
    small, large = fasteners_from(4 * MM)[:2]
    return Guard(
        name=name,
        side=side,
        circles=tuple(circles),
        openings=(*((at, opening) for at, _, opening, _ in (driven, driver)), *_slit(driven, driver)),
        depth=depth,
        screw_ys=ys,
        rail_screws=fastening(large, spec.bolt_grade, "socket", GUARD_BACK),
        cover_screws=Fastening(small, spec.bolt_grade, "socket", GUARD_SHEET, 6 * MM, False),
        weight=weight,
    )


def size_guards(sheet: Worksheet, spec: DriveSpec, drive: Drive) -> tuple[Guard, ...]:
    def on_shaft(name: str, at: Station | None, side: str) -> Shaft:
        line = getattr(drive, name)
        pulley, (start, seat) = getattr(line, side), line.shaft.find(side)
        beyond = start if side == "near" else line.shaft.length - start - seat.length
        assert at
        return at, pulley, line.block.bore + 2 * SHAFT_GAP, RIM + seat.length + beyond

    seat, motor = drive.seat, drive.seat.motor
    opening, length = seat.pulley.hub.diameter + 2 * SHAFT_GAP, RIM - seat.pulley.boss_length + seat.pulley.hub_length
    if isinstance(motor, Stepper):
        opening = round_up(2**0.5 * motor.hole_spacing + motor.screws.socket_head_diameter + 2 * MM)
    shaft = motor.shaft_length if isinstance(motor, Stepper) else motor.frame.shaft_length
    on_motor = drive.motor_at, seat.pulley, opening, max(length, shaft - seat.inset)
    output = on_shaft("output", drive.output_at, "near")
    sheet.note("Only the belts are guarded. The shafts between the bearings, and what they drive, are not.")
    if not drive.counter:
        return (_guard(sheet.section("guard"), spec, "guard", 1, output, on_motor),)
    large, small = (on_shaft("counter", drive.counter_at, side) for side in ("near", "far"))
    return (
        _guard(sheet.section("guard"), spec, "guard", -1, large, on_motor),
        _guard(sheet.section("second_guard"), spec, "second-guard", 1, output, small),
    )
