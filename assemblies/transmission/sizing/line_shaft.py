"""A stepped shaft across the frame in two pillow blocks, with what is on its ends and between them."""

from dataclasses import dataclass

from calcad.assemblies.transmission.sizing.rules import RIM, SET_BACK
from calcad.assemblies.transmission.spec import DriveSpec
from calcad.calc.core.units import GRAVITY, MM, REV, Quantity, round_up, total
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.bearing import BALL, PILLOW_BLOCKS, BearingDuty, PillowBlock, check_stock_bearing
from calcad.calc.elements.key import KEY_MARGIN, Key, size_key
from calcad.calc.elements.pulley import Pulley, Rim, boss_length, check_spokes, size_pulley
from calcad.calc.elements.roll import Roll, check_roll, size_roll
from calcad.calc.elements.shaft import least_diameter
from calcad.calc.elements.shaft_checks import ALIGNING_SLOPE, NO_TORQUE, ShaftDuty, beam_of, check_shaft
from calcad.calc.elements.stepped_shaft import Segment, SteppedShaft, clipped_end, corner, end_for_end, seat_below
from calcad.calc.stock.fasteners import Fastener, fastener_for_hole
from calcad.calc.strength import bolt
from calcad.calc.strength.shaft_statics import NONE, Load

RAIL_WALL = 12 * MM  # kept beside the washers for the rail's thickness and its root


@dataclass(frozen=True)
class BeltEnd:
    """A pulley, and its belt's pull: towards +y or -y, and rising by `rise` for each unit of its length."""

    name: str
    rim: Rim
    pull: Quantity
    way: int
    rise: float = 0.0


@dataclass(frozen=True)
class FreeEnd:
    """A keyed end for the user's coupling."""

    radial: Quantity
    axial: Quantity


@dataclass(frozen=True)
class Carried:
    """A roll between the blocks. Its load has no fixed direction."""

    diameter: Quantity
    face: Quantity
    load: Quantity
    mass: Quantity  # of what is on it


@dataclass(frozen=True)
class ShaftTask:
    name: str
    width: Quantity  # over the rails
    speed: Quantity
    torque: Quantity = NO_TORQUE
    near: BeltEnd | None = None
    far: BeltEnd | FreeEnd | None = None
    roll: Carried | None = None


@dataclass(frozen=True)
class LineShaft:
    """Its segments are near, near_journal, body, far_journal and far; with a roll, the body is three."""

    shaft: SteppedShaft
    block: PillowBlock
    bolts: Fastener
    inset: Quantity  # from a rail's face to its block's middle
    duty: ShaftDuty
    near: Pulley | None
    far: Pulley | None
    roll: Roll | None
    along: Quantity  # the most that a block pushes along its rail
    down: Quantity  # on it
    across: Quantity  # and across it


def block_inset(block: PillowBlock) -> Quantity:
    washer = fastener_for_hole(block.slot_width).washer_diameter
    return round_up(max(block.width / 2 + SET_BACK, block.ring_face + 4 * MM, washer / 2 + RAIL_WALL))


def likely_blocks(spec: DriveSpec, pull: Quantity, speed: Quantity, torque: Quantity) -> list[PillowBlock]:
    """Leaves out those that fail on the belt's pull alone, or on the torque alone."""
    rating = pull * float(spec.bearing_life * speed / (1e6 * REV)) ** (1 / BALL)
    seat = least_diameter(torque, spec.shaft_allowable_shear or 0.135 * spec.shaft_material.tensile_strength)
    blocks = PILLOW_BLOCKS.rows
    return [row for row in blocks if row.dynamic_rating >= rating and row.bore >= seat] or [blocks[-1]]


def _end(
    sheet: Worksheet, spec: DriveSpec, task: ShaftTask, block: PillowBlock, side: str, key: Key | None
) -> tuple[list[Segment], Pulley | None]:
    """From the shaft's end to the shoulder inside the block. The block's set screws face inwards."""
    end, inside = task.near if side == "near" else task.far, block.ring_width - block.ring_face
    outside = block_inset(block) + RIM if end else block.ring_face + 2 * corner(block.bore)
    journal = Segment(f"{side}_journal", block.bore, outside + inside, seat=True)
    if end is None or key is None:
        return [journal], None
    if isinstance(end, FreeEnd):
        length = sheet.rule("free_end", max(round_up(2 * key.shaft), key.length + 2 * KEY_MARGIN), "two diameters")
        return [Segment(side, key.shaft, length, key, seat=True), journal], None
    pulley = size_pulley(sheet.section(end.name), end.rim, key, spec.pulley_material, flush=True)
    check_spokes(sheet.section(end.name), pulley, task.torque, spec.safety_factor)
    return [*clipped_end(side, key.shaft, pulley.hub_length, key), journal], pulley


def _body(
    sheet: Worksheet, spec: DriveSpec, task: ShaftTask, block: PillowBlock, length: Quantity
) -> tuple[list[Segment], Roll | None]:
    diameter = sheet.rule("body", round_up(max(1.15 * block.bore, block.bore + 4 * MM)), "a shoulder for each block")
    if not task.roll:
        return [Segment("body", diameter, length)], None
    key = None
    if task.torque:
        mates = [spec.frame_material, spec.shaft_material]
        key = size_key(
            sheet.within("roll_key"), task.torque, diameter, mates, spec.safety_factor, wanted=boss_length(diameter)
        )
    roll = size_roll(sheet.within("roll"), task.roll.diameter, task.roll.face, key or diameter, spec.frame_material)
    spare = (length - roll.length) / 2
    sheet.check("roll_room", roll.length + 2 * MM, length, "The roll does not fit. Use smaller blocks.", essential=True)
    hub = Segment("hub", diameter, roll.hub_length, key, seat=True)
    return [Segment("spare", diameter, spare), hub, Segment("body", diameter, length - spare - hub.length)], roll


def _end_load(end: BeltEnd | FreeEnd, pulley: Pulley | None, shaft: SteppedShaft, side: str) -> Load:
    if isinstance(end, FreeEnd) or pulley is None:
        return Load(shaft.middle(side), any_way=end.radial if isinstance(end, FreeEnd) else NONE)
    start, seat = shaft.find(side)
    plane = start + (pulley.load_plane if side == "near" else seat.length - pulley.load_plane)
    return Load(plane, end.way * (1 - end.rise**2) ** 0.5 * end.pull, end.rise * end.pull, mass=pulley.mass)


def verify_line_shaft(sheet: Worksheet, spec: DriveSpec, task: ShaftTask, block: PillowBlock, pin: str) -> LineShaft:
    sheet, inset, safety = sheet.section(task.name), block_inset(block), spec.safety_factor
    remedy = f"Use a larger {pin}, which thickens the shaft, or a stronger shaft_material."
    key = None
    if task.near:
        seat = sheet.rule("seat", seat_below(block.bore), "leaves a shoulder for the pulley, and takes a stock circlip")
        mates = [spec.pulley_material, spec.shaft_material]
        key = size_key(sheet.within("key"), task.torque, seat, mates, safety, wanted=2 * boss_length(seat))
    (near, near_pulley), (far, far_pulley) = (_end(sheet, spec, task, block, side, key) for side in ("near", "far"))
    span = sheet.rule("span", task.width - 2 * inset, "a block on each rail")
    inside = block.ring_width - block.ring_face
    body, roll = _body(sheet, spec, task, block, span - 2 * inside)
    shaft = SteppedShaft((*near, *body, *end_for_end(far)), spec.shaft_material)
    first = total(segment.length for segment in near) - inside
    ends = (task.near, near_pulley, "near"), (task.far, far_pulley, "far")
    loads = [_end_load(end, pulley, shaft, side) for end, pulley, side in ends if end]
    if roll and task.roll:
        middle, half = first + span / 2, (roll.length - roll.hub_length) / 2
        share = {"any_way": task.roll.load / 2, "mass": (roll.mass + task.roll.mass) / 2}
        loads += [Load(middle + way * half, **share) for way in (-1, 1)]
    twisted = pushed = (0 * MM, 0 * MM)
    if task.near:
        start, last = shaft.find("far" if task.far else "hub")
        twisted = shaft.find("near")[0], start + last.length
    axial = task.far.axial if isinstance(task.far, FreeEnd) else NONE
    if axial:
        pushed = first, shaft.length
    duty = ShaftDuty((first, first + span), tuple(loads), task.speed, task.torque, twisted, False, axial, pushed)
    beam = beam_of(shaft, duty)
    for index, side in enumerate(("near", "far")):
        bearing = sheet.within(f"{side}_bearing")
        radial = beam.reaction(bearing, index)
        carried = BearingDuty(radial=radial, axial=axial, speed=task.speed, hours=spec.bearing_life, safety=safety)
        check_stock_bearing(bearing, block, carried)
    check_shaft(sheet, shaft, duty, spec.shaft_rules, ALIGNING_SLOPE, remedy)
    along, down = map(max, beam.bearing_load(0), beam.bearing_load(1))
    bolts, held = fastener_for_hole(block.slot_width), sheet.within("bolts")
    tipping = along * block.centre_height / block.bolt_spacing + axial * block.centre_height / block.width
    tension = held.rule("tension", tipping + down / 2, "the load tips the block, and is taken to lift it too")
    shear = held.rule("shear", (along + axial) / 2, "two bolts")
    bolt.check_grip(held, bolts, spec.bolt_grade, tension, shear, safety, f"Use a higher bolt_grade or a larger {pin}.")
    if roll and task.roll:
        check_roll(sheet.within("roll"), roll, task.roll.load + (roll.mass + task.roll.mass) * GRAVITY, safety)
    return LineShaft(shaft, block, bolts, inset, duty, near_pulley, far_pulley, roll, along, down, axial)
