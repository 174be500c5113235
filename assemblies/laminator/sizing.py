"""Sizes the laminator: the transmission with the winding roll on its output shaft, and four idle rolls."""

from dataclasses import dataclass
from math import pi

from calcad.assemblies.laminator.mass import weigh_laminator
from calcad.assemblies.laminator.spec import LaminatorPins, LaminatorSpec
from calcad.assemblies.table import bending_modulus
from calcad.assemblies.transmission.sizing import Transmission
from calcad.assemblies.transmission.sizing.drive import Drive, Output, Station, size_drive
from calcad.assemblies.transmission.sizing.frame import Mounted, size_frame
from calcad.assemblies.transmission.sizing.guard import size_guards
from calcad.assemblies.transmission.sizing.line_shaft import Carried, LineShaft, ShaftTask, verify_line_shaft
from calcad.assemblies.transmission.sizing.rules import FITTING_GAP
from calcad.calc.core.formula import STATICS, formula
from calcad.calc.core.units import GRAVITY, MM, Q, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.bearing import PILLOW_BLOCKS, PillowBlock
from calcad.calc.elements.belt_geometry import belt_speed
from calcad.calc.elements.roll import COVER, RUBBER_DENSITY, ring_mass
from calcad.calc.stock.bars import ANGLES, Angle
from calcad.calc.stock.materials import allowable_stress, allowed
from calcad.calc.strength import beam, bolt, section
from calcad.calc.strength.bolt import BOLT
from calcad.calc.strength.member import check_frame_member
from calcad.calc.strength.shape import equal_angle

PAPER_DENSITY = Q(800, "kg/m**3")
FOIL_DENSITY = Q(2700, "kg/m**3")
EDGE = 10 * MM  # of a roll's face, beside the web
SIDE = 85 * MM  # from the face to the frame's outside, for the hub, the block and the rail
HAND_ROOM = 40 * MM  # between a full reel and its neighbour


@dataclass(frozen=True)
class Stand:
    """Holds the foil's spindle over the paper's, on each rail."""

    angle: Angle
    half_length: Quantity
    height: Quantity


@dataclass(frozen=True)
class Laminator:
    """The web runs towards +y, from the two spindles through the nip to the winding roll at y = 0."""

    spec: LaminatorSpec
    transmission: Transmission
    idle: LineShaft  # the four are alike; this one has the loads of a spindle
    in_nip: LineShaft
    nip_at: Station  # the lower roll
    paper_at: Station
    stand: Stand

    @property
    def nip_diameter(self) -> Quantity:
        return self.spec.roll_diameter + 2 * COVER


@formula("F_w", "N", f"{STATICS}: the whole torque on the empty roll")
def web_tension(T: Q, d: Q) -> Q:
    return 2 * T / d


@formula("F_n", "N", "a line load over the web's width")
def nip_force(q: Q, b: Q) -> Q:
    return q * b


def _check_studs(sheet: Worksheet, spec: LaminatorSpec, idle: LineShaft, nip: Quantity, tension: Quantity) -> None:
    """Four studs hold the upper nip roll down, and sway under the web's pull."""
    block, size, apart = idle.block, idle.bolts, spec.roll_diameter + 2 * COVER
    remedy = "The nip rolls' blocks would touch. Use a larger roll_diameter, or a smaller roll_pillow_block."
    sheet.check("blocks_apart", 2 * (block.height - block.centre_height) + 2 * MM, apart, remedy, essential=True)
    sheet.covers(BOLT)
    area = sheet.step("stress_area", bolt.stress_area, size.diameter, size.pitch)
    moment = sheet.step(
        "moment", beam.sway_moment, tension / 4, apart + 2 * (block.centre_height - block.foot_thickness)
    )
    bending = section.bending_stress(moment, area * (4 * area / pi) ** 0.5 / 8)
    stress = sheet.rule(
        "stress", bending + section.direct_stress(nip / 4, area), "sway, and a quarter of the nip's force"
    )
    limit = sheet.step(
        "allowable_stress", allowable_stress, sheet.cite(spec.bolt_grade).yield_strength, spec.safety_factor
    )
    sheet.check("stress", stress, limit, "Use a larger roll_pillow_block, a higher bolt_grade or less nip_load.")
    sheet.settles("opening")  # the nip is set by the nuts, and nothing is clamped


def _size_idle(
    sheet: Worksheet, spec: LaminatorSpec, pins: LaminatorPins, drive: Drive, tension: Quantity, reel: Quantity
) -> tuple[LineShaft, LineShaft]:
    """One shaft and roll serves all four. Returns it under the nip's loads, and under the heavier reel's."""
    sheet, diameter, face = sheet.section("web"), spec.roll_diameter, spec.web_width + 2 * EDGE
    nip = sheet.step("nip_force", nip_force, spec.nip_load, spec.web_width)
    speed = sheet.rule(
        "idle_speed", drive.last.driven_speed * spec.reel_diameter / diameter, "an empty core, as the winder is full"
    )
    cover = ring_mass(diameter + 2 * COVER, diameter, face, RUBBER_DENSITY)
    loads = {
        "nip_shaft": Carried(diameter, face, nip + tension, cover),
        "spindle": Carried(diameter, face, tension, reel),
    }

    def verify(sheet: Worksheet, block: PillowBlock) -> tuple[LineShaft, LineShaft]:
        in_nip, spindle = (
            verify_line_shaft(sheet, spec, ShaftTask(name, drive.width, speed, roll=load), block, "roll_pillow_block")
            for name, load in loads.items()
        )
        _check_studs(sheet.section("nip_studs"), spec, in_nip, nip, tension)
        return in_nip, spindle

    return sheet.pick_or_verify("roll_pillow_block", pins.roll_pillow_block, PILLOW_BLOCKS.rows, verify)


def _size_stand(sheet: Worksheet, spec: LaminatorSpec, spindle: LineShaft) -> Stand:
    block = spindle.block
    height = sheet.rule(
        "height",
        round_up(max((spec.reel_diameter + spec.foil_reel_diameter) / 2, 2 * block.height) + HAND_ROOM, 10 * MM),
        "the two full reels are 40 mm apart",
    )

    def verify(sheet: Worksheet, angle: Angle) -> Stand:
        a, t = sheet.cite(angle).leg, angle.thickness
        modulus = bending_modulus(angle)
        half = round_up(block.length / 2 + a + t + FITTING_GAP)
        moment = sheet.rule(
            "moment",
            (spindle.along * (height + block.centre_height) / 2 + spindle.down * half / 2).to("N*m"),
            "two posts take the web's pull as cantilevers, and the beam the reel",
        )
        stress = sheet.step("stress", section.bending_stress, moment, modulus)
        sheet.check("stress", stress, allowed(sheet, spec.frame_material, t, spec.safety_factor), "Use smaller reels.")
        check_frame_member(
            sheet,
            equal_angle(a, t),
            spec.frame_material,
            stress=stress,
            moment=moment,
            shear_force=max(spindle.along, spindle.down),
            span=2 * max(height, half),
            safety=spec.safety_factor,
            remedy="Use smaller reels.",
        )
        return Stand(angle, half, height)

    seated = [row for row in ANGLES.rows if spindle.inset + block.width / 2 <= row.leg <= SIDE - 2 * FITTING_GAP]
    return sheet.search("the stand's angle", seated, verify)


def size_laminator(sheet: Worksheet, spec: LaminatorSpec, pins: LaminatorPins) -> Laminator:
    web, diameter, face = sheet.section("web"), spec.roll_diameter, spec.web_width + 2 * EDGE
    paper = web.step("paper_mass", ring_mass, spec.reel_diameter, diameter, spec.web_width, PAPER_DENSITY)
    foil = web.step("foil_mass", ring_mass, spec.foil_reel_diameter, diameter, spec.web_width, FOIL_DENSITY)

    def winder(torque: Quantity) -> Carried:
        return Carried(diameter, face, web_tension(torque, diameter), paper + foil)

    reel = spec.reel_diameter / 2
    drive = size_drive(sheet, spec, pins, Output(None, winder, round_up(face + 2 * SIDE), reel + 2 * FITTING_GAP))
    tension = web.step("tension", web_tension, drive.last.driven_torque, diameter)
    slowest = web.step("speed_empty", belt_speed, diameter, drive.last.driven_speed)
    fastest = web.step("speed_full", belt_speed, spec.reel_diameter, drive.last.driven_speed)
    sheet.note(
        f"The web runs at {show(slowest, 2)} on the empty roll and {show(fastest, 2)} on the full one, and the drive "
        f"can pull it with {show(tension, 2)}. Reel brakes, gluing, and guards for the nip and the winder are needed "
        "and are not designed."
    )
    in_nip, spindle = _size_idle(sheet, spec, pins, drive, tension, max(paper, foil))
    stand, block = _size_stand(sheet.section("stand"), spec, spindle), spindle.block
    nip = max(diameter / 2 + COVER, block.length / 2)
    rear = max(reel, spec.foil_reel_diameter / 2, stand.half_length)
    nip_y = -round_up(max(reel, drive.output.block.length / 2) + HAND_ROOM + nip)
    nip_at = Station(web.rule("nip_y", nip_y, "40 mm clear of the wound reel"), block.centre_height)
    paper_at = Station(web.rule("paper_y", nip_y - round_up(nip + HAND_ROOM + rear), "and of the spindles"), nip_at.z)
    posts = section.angle_area(stand.angle.leg, stand.angle.leg, stand.angle.thickness) * 2 * (stand.height + rear)
    held = Mounted.shaft(spindle, paper_at)
    high = Station(paper_at.y, stand.height + block.centre_height)
    # The nip's force closes through the studs, so the rails bear only the two rolls and the web's pull.
    assert in_nip.roll
    others = [
        (in_nip, Mounted(nip_at, nip, (2 * in_nip.roll.mass * GRAVITY).to("N") + tension / 2, tension / 2)),
        (spindle, held),
        (spindle, Mounted(high, rear, held.down + posts * spec.frame_material.density * GRAVITY, spindle.along)),
    ]
    guards = size_guards(sheet, spec, drive)
    height = max(spec.frame_height, 2 * reel)
    frame = size_frame(
        sheet, spec, pins, drive, guards, others=others, least_height=height, widest_leg=SIDE - FITTING_GAP
    )
    sized = Laminator(spec, Transmission(spec, drive, guards, frame), spindle, in_nip, nip_at, paper_at, stand)
    weigh_laminator(sheet, sized, paper + foil)
    return sized
