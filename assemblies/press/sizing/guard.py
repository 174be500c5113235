"""The belt guard: a floor on the mount plate and two pillars, and a cover bolted to it."""

from dataclasses import dataclass

from calcad.assemblies.press.sizing.drive import Drive
from calcad.assemblies.press.sizing.frame import Frame
from calcad.assemblies.press.sizing.mount import Mount, Station
from calcad.assemblies.press.sizing.rules import FITTING_GAP
from calcad.assemblies.press.sizing.spindle import Spindle
from calcad.assemblies.press.spec import PressSpec
from calcad.calc.core.units import MM, Quantity, round_up
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.guard import BELT_GAP, FLANGE, GUARD_SHEET, SHAFT_GAP, Circle, Point, round_flange
from calcad.calc.stock.bars import ROUND_TUBES, RoundTube
from calcad.calc.stock.fasteners import Fastening, fasteners_from, fastening


@dataclass(frozen=True)
class Guard:
    circles: tuple[Circle, ...]  # the cover's inside is drawn tight round these
    height: Quantity
    hub_opening: Quantity
    screw_opening: Quantity
    pillar: RoundTube
    pillar_length: Quantity
    pillars: tuple[Point, ...]
    pillar_screws: Fastening
    edge_screws: Fastening
    edge_points: tuple[Point, ...]
    cover_bolts: Fastening
    cover_points: tuple[Point, ...]


def _swept(station: Station, radius: Quantity) -> list[Circle]:
    return [(station.x - station.back, station.y, radius), (station.x + station.forth, station.y, radius)]


def _round_flange(circles: list[Circle], frame: Frame, mount: Mount) -> list[Point]:
    """Every 45° round the flange, except over the mount plate, which leaves no room for a nut."""
    plate = frame.columns.half_depth + mount.thickness / 2
    return [(x, y) for x, y in round_flange(circles) if abs(y - plate) > (mount.thickness + FLANGE) / 2]


def size_guard(sheet: Worksheet, spec: PressSpec, drive: Drive, spindle: Spindle, frame: Frame, mount: Mount) -> Guard:
    sheet, grade, columns, placing = sheet.section("guard"), spec.bolt_grade, frame.columns, mount.placing
    size = fasteners_from(5 * MM)[0]
    pillar = next(tube for tube in ROUND_TUBES.rows if tube.bore >= size.clearance_hole)
    x = round_up(columns.x - columns.rod.washer_diameter - pillar.diameter / 2)
    pillars = ((-x, -columns.y), (x, -columns.y))
    plate = columns.half_depth + mount.thickness / 2
    edge_points = ((0 * MM, plate), (placing.motor.x, plate))
    circles = [(0 * MM, 0 * MM, spindle.pulley.outer_diameter / 2 + BELT_GAP)]
    circles += _swept(
        placing.motor, max(drive.motor_pulley.outer_diameter / 2 + BELT_GAP, drive.motor.frame.half_width)
    )
    if (shaft := drive.countershaft) and placing.countershaft:
        largest = max(shaft.large.outer_diameter, shaft.small.outer_diameter, shaft.block.length)
        circles += _swept(placing.countershaft, largest / 2 + BELT_GAP)
    circles += [(x, y, BELT_GAP + FITTING_GAP) for x, y in (*pillars, *edge_points)]
    tops = [
        placing.hub_seat + spindle.pulley.hub_length,
        placing.motor.seat + max(drive.motor_pulley.hub_length, drive.motor.frame.shaft_length),
    ]
    if shaft and placing.countershaft:
        tops.append(placing.countershaft.seat + shaft.small_seat + shaft.small.hub_length)
    length = placing.floor - frame.head_top
    sheet.note("Only the belts are guarded. The feed opening, the drawer, the nut and the screw are not.")
    return Guard(
        circles=tuple(circles),
        height=sheet.rule("height", round_up(max(tops) + BELT_GAP - placing.floor), "15 mm over the pulleys"),
        hub_opening=max(spindle.housing.diameter, spindle.pulley.hub.diameter) + 2 * SHAFT_GAP,
        screw_opening=spindle.hub.bore + 2 * SHAFT_GAP,
        pillar=pillar,
        pillar_length=length,
        pillars=pillars,
        pillar_screws=fastening(size, grade, "socket", length + GUARD_SHEET),
        edge_screws=fastening(size, grade, "socket", GUARD_SHEET),
        edge_points=edge_points,
        cover_bolts=fastening(size, grade, "hex", 2 * GUARD_SHEET, nut=True),
        cover_points=tuple(_round_flange(circles, frame, mount)),
    )
