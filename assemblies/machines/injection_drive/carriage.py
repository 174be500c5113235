"""The carriage on its two rods. The extruder stands an offset above the ball screw, and the bushes take that moment."""

from dataclasses import dataclass

from calcad import kit
from calcad.kit import MM, ZERO, BallScrewDrive, ExtruderDrive, Frame, Quantity, Sheet, formulas, parts, round_up, show

from .duty import BUSH_SPACING
from .inputs import InjectionInputs

ROD_DIAMETERS = [size * MM for size in (12, 16, 20, 25, 30, 40, 50)]  # of ground bar
OVERRUN = 5 * MM  # at each end of the travel, for a limit switch to act
WEB = 4 * MM  # between two bores
BUSH_PRESSURE = 10 * kit.MPA  # design rule: greased bronze, sliding slowly
# Design rule: under thrust the extruder screw may tilt 0.002 rad against its barrel. The rods take half of that.
MOST_TILT = 0.001 * kit.RADIAN
THICKER = "Use a larger guide_rod_diameter."


@dataclass(frozen=True, kw_only=True)
class Bush:
    """A long flanged sleeve that bears at its two ends. Its flange is on the carriage's front."""

    rod: Quantity
    diameter: Quantity
    length: Quantity
    behind: Quantity  # how far it stands out at the rear
    flange: Quantity
    screws: kit.Screws


@dataclass(frozen=True, kw_only=True)
class Carriage:
    bush: Bush
    offset: Quantity
    rods_y: Quantity
    half_width: Quantity
    below: Quantity  # from the ball screw's axis
    above: Quantity  # from the extruder's
    parked: Quantity  # from the rear upright to its rear face
    gap: Quantity  # between the uprights
    weight: Quantity


def _bent_rod(span: Quantity, loads: list[tuple[Quantity, Quantity]], x: Quantity) -> tuple[Quantity, Quantity]:
    """Of a beam on two supports, at x: the moment, and the sag times E and I. Each load is a place and a force."""
    moment, sag = 0 * kit.NEWTON * MM, 0 * kit.NEWTON * MM**3
    for place, force in loads:
        left, right = min(x, place), span - max(x, place)
        moment += force * left * right / span
        sag += force * left * right * (span**2 - left**2 - right**2) / (6 * span)
    return moment, sag


def _check_rod(sheet: Sheet, given: InjectionInputs, carriage: Carriage, moment: Quantity) -> None:
    """One rod, with the carriage at each end of its travel."""
    bush, steel = carriage.bush, given.shaft_material
    spacing = bush.length - bush.rod
    force = sheet.rule("bush_force", (moment / (2 * spacing)).to("N"), "two rods share the offset's moment")
    heavier = force + carriage.weight / 2
    stiffness = steel.elastic_modulus * formulas.round_second_moment(bush.rod, ZERO)
    moments, tilts = [], []
    for travel in (ZERO, given.travel):
        rear = carriage.parked + travel - bush.behind + bush.rod / 2
        loads = [(rear, heavier), (rear + spacing, -force)]
        (rear_moment, rear_sag), (front_moment, front_sag) = (_bent_rod(carriage.gap, loads, x) for x, _ in loads)
        moments += [abs(rear_moment), abs(front_moment)]
        tilts.append(float(abs(front_sag - rear_sag) / (stiffness * spacing)) * kit.RADIAN)

    bending = sheet.take("moment", max(moments).to("N*m"), "a beam on two supports")
    sheet.settles("deflection")  # by the check on its tilt
    sheet.add(
        kit.Beam(
            "guide_rod",
            section=bush.rod,
            material=steel,
            moment=bending,
            shear_force=heavier,
            span=carriage.gap,
            remedy=THICKER,
        )
    )
    sheet.check("tilt", sheet.take("tilt", max(tilts), "a beam on two supports"), MOST_TILT, THICKER)

    sleeve = sheet.section("bush")
    sleeve.check(
        "pressure", sleeve.step("pressure", formulas.direct_stress, heavier, bush.rod**2), BUSH_PRESSURE, THICKER
    )
    stress = sleeve.step(
        "stress", formulas.bending_stress, moment / 2, formulas.round_modulus(bush.diameter, bush.rod + MM)
    )
    sleeve.check("stress", stress, sleeve.allowable_stress(given.bush_material, diameter=bush.diameter), THICKER)


def _gap(sheet: Sheet, push: BallScrewDrive, needed: Quantity) -> Quantity:
    """Between the uprights."""
    pinned: Quantity | None = sheet.pinned("ball_screw_length")
    if not pinned:
        return needed
    least = push.ends_length + needed
    template = "The ball screw is too short for the travel. Use {length} or more."
    sheet.check("length", least, pinned, kit.message(template, length=show(round_up(least))), essential=True)
    return pinned - push.ends_length


def _proportion(
    sheet: Sheet, given: InjectionInputs, push: BallScrewDrive, turn: ExtruderDrive, rod: Quantity
) -> Carriage:
    screw, thickness = push.screw, turn.block_thickness
    screws = sheet.add(kit.BoltedJoint("bush_screws", size="M4", grip=5 * MM))
    sleeve = sheet.rule("bush_diameter", round_up(max(1.4 * rod, rod + 6 * MM)), "1.4 rods")
    flange = sleeve + 2 * screws.size.socket_head_diameter + 4 * MM

    lower = max(sleeve, screw.across_flats, push.bearing_diameter) / 2
    upper = max(turn.half_height, turn.barrel_flange / 2, turn.bearing_diameter / 2 + WEB)
    offset = sheet.rule("offset", round_up(lower + upper + 2 * MM), "the guard and the barrel clear the nut and bushes")
    below = round_up(max(flange / 2, lower + WEB))
    above = round_up(max(turn.bearing_diameter / 2, 10 * MM) + 2 * WEB)
    rods_y = round_up(max(screw.flange_diameter, push.bearing_diameter) / 2 + flange / 2 + WEB)
    half_width = max(rods_y + flange / 2 + 2 * MM, push.least_half_width, turn.least_half_width)

    behind = round_up(max(turn.behind, screw.flange_thickness + push.nut_screws.size.socket_head_height))
    least = behind + thickness + screws.grip + screws.size.socket_head_height
    length = sheet.rule(
        "bush_length", round_up(max(BUSH_SPACING * offset + rod, least)), "its ends are 1.5 offsets apart"
    )
    needed = max(length, behind + screw.nut_length - screw.flange_thickness) + given.travel + 2 * OVERRUN
    gap = sheet.rule("gap", _gap(sheet.section("ball_screw"), push, needed), "the carriage and its travel")

    mass = 2 * half_width * (below + offset + above) * thickness * given.carriage_material.density
    mass += sleeve**2 * length * given.bush_material.density
    weight = sheet.rule("weight", (mass * kit.GRAVITY + turn.weight).to("N"), "block, bushes and the extruder's drive")
    return Carriage(
        bush=Bush(rod=rod, diameter=sleeve, length=length, behind=behind, flange=flange, screws=screws),
        offset=offset,
        rods_y=rods_y,
        half_width=round_up(half_width),
        below=below,
        above=above,
        parked=gap - needed + OVERRUN + behind,
        gap=gap,
        weight=weight,
    )


def size_carriage(
    sheet: Sheet, given: InjectionInputs, push: BallScrewDrive, turn: ExtruderDrive, *, thrust: Quantity
) -> Carriage:
    def with_rod(sheet: Sheet, rod: Quantity) -> Carriage:
        carriage = _proportion(sheet, given, push, turn, rod)
        _check_rod(sheet.section("guide_rod"), given, carriage, thrust * carriage.offset)
        return carriage

    carriage = sheet.pick("guide_rod_diameter", ROD_DIAMETERS, with_rod)
    block = kit.Plate(
        "carriage",
        thickness=turn.block_thickness,
        material=given.carriage_material,
        moment=thrust * carriage.offset,
        width=2 * carriage.half_width - push.screw.nut_diameter - 2 * carriage.bush.diameter,
        remedy="Use a stronger carriage_material.",
    )
    sheet.add(block)
    for name, drive in (("ball_screw_plate", push), ("extruder_plate", turn)):
        more = round_up(drive.centres + carriage.half_width - drive.most_half_width)
        template = "The motor would hit the carriage or the frame. Give a centre_distance of {distance} or more."
        remedy = kit.message(template, distance=show(more))
        sheet.section(name).check("room", carriage.half_width, drive.most_half_width, remedy, essential=True)
    return carriage


def _bush_part(given: InjectionInputs, bush: Bush, holes: parts.HoleCircle, *, seat: Quantity) -> parts.Part:
    outside = [
        parts.Step("seat", bush.diameter, seat),
        parts.Step("flange", bush.flange, bush.screws.grip),
        parts.Step("nose", bush.diameter, bush.length - seat - bush.screws.grip),
    ]
    bore = [
        parts.Step("rear", bush.rod, bush.rod),
        parts.Step("relief", bush.rod + MM, bush.length - 2 * bush.rod),
        parts.Step("front", bush.rod, bush.rod),
    ]
    part = parts.turned("guide-bush", given.bush_material, outside, bore, holes=[holes], colour=parts.BRONZE)
    return part.acting(parts.Hub(housed=True))


def place_carriage(
    group: kit.Group,
    given: InjectionInputs,
    carriage: Carriage,
    at: Frame,
    *,
    push: BallScrewDrive,
    turn: ExtruderDrive,
) -> None:
    """The frame `at` is on the ball screw's axis and the block's rear face, with y up."""
    bush, screws, thickness = carriage.bush, carriage.bush.screws, turn.block_thickness
    seat = bush.behind + thickness
    circle = parts.HoleCircle(
        "screw", 4, (bush.diameter + bush.flange) / 2, screws.size.clearance_hole, seat, seat + screws.grip
    )
    rods = parts.Holes("bush", bush.diameter, [(-carriage.rods_y, ZERO), (carriage.rods_y, ZERO)])
    mouths = (Frame(rod + x, y, thickness) for rod, _ in rods.centres for x, y in circle.centres)
    for_bushes = [screws.blind_hole(f"bush_screw.{index}", mouth) for index, mouth in enumerate(mouths)]
    through, for_extruder = turn.block_holes(carriage.offset)
    nut, for_nut = push.nut_holes()

    outline = parts.rectangle(
        2 * carriage.half_width, carriage.below + carriage.offset + carriage.above, -carriage.below
    )
    blind = [*for_extruder, *for_nut, *for_bushes]
    part = parts.plate(
        "carriage",
        given.carriage_material,
        thickness,
        outline,
        [through, nut, rods],
        edge_holes=blind,
        colour=parts.STEEL,
    )
    block = group.add(part, at)
    push.place_nut(group, block)
    sleeve = _bush_part(given, bush, circle, seat=seat)
    for port in ("bush.0.top", "bush.1.top"):
        screws.place(group, group.add(sleeve, block.port(port), "flange.start"), "screw.{}.top")
