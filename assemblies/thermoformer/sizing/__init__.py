"""Sizes the thermoformer: the mould, the heat, the head, and then the mechanism on its table."""

from dataclasses import dataclass

from calcad.assemblies.thermoformer.sizing.cycle import Cycle, size_cycle
from calcad.assemblies.thermoformer.sizing.frame import FRONT, Frame, size_deck, size_frame
from calcad.assemblies.thermoformer.sizing.head import Head, size_head
from calcad.assemblies.thermoformer.sizing.mass import weigh_thermoformer
from calcad.assemblies.thermoformer.sizing.mechanism import Mechanism, Task, size_mechanism
from calcad.assemblies.thermoformer.sizing.members import Arms
from calcad.assemblies.thermoformer.sizing.mould import CHAMBER, CLAMP, Mould, size_mould
from calcad.assemblies.thermoformer.spec import FormerPins, FormerSpec
from calcad.calc.core.units import MM, NEWTON, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import lever
from calcad.calc.stock.bars import ANGLES, Angle
from calcad.calc.stock.fasteners import Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import allowed

STAMP = 500 * NEWTON  # on the pedal, beyond what closes it
LEVER_PER_OPENING = 2.3  # which swings the upper levers through 26°
USUAL_PEDAL = 290 * MM
TOE_ROOM = 120 * MM  # the tread lies at most this far under the table's front


@dataclass(frozen=True)
class Thermoformer:
    """The origin is under the mould's middle, on the table's top. The operator stands towards +x."""

    spec: FormerSpec
    mould: Mould
    cycle: Cycle
    head: Head
    side: Quantity
    mechanism: Mechanism
    deck: Quantity
    deck_screws: Fastening
    frame: Frame


def _arms(sheet: Worksheet, spec: FormerSpec, mould: Mould) -> Arms:
    length = sheet.rule(
        "upper_lever",
        round_up(max(LEVER_PER_OPENING * spec.opening, mould.block[0] / 2 + 50 * MM), 2 * MM),
        "2.3 openings, and clear of the mould",
    )
    reach = length + mould.block[0] / 2 + FRONT - TOE_ROOM
    pedal = spec.pedal_arm or sheet.section("duty").rule(
        "pedal_arm",
        round_up(max(USUAL_PEDAL, reach, 1.5 * spec.link_arm), 10 * MM),
        "290 mm, or near the table's front",
    )
    return Arms(length, length / 2, pedal, spec.link_arm, mould.platen[1] / 2 + spec.mount_arm)


def size_thermoformer(sheet: Worksheet, spec: FormerSpec, pins: FormerPins) -> Thermoformer:
    mould, own = size_mould(sheet, spec, pins), sheet.section("linkage")
    remedy = "The tray cannot be lifted out under the platen. Use more opening."
    own.check("opening", mould.cavity.depth + CLAMP + 10 * MM, spec.opening, remedy)
    cycle, arms = size_cycle(sheet, spec, pins, mould), _arms(own, spec, mould)
    closing = spec.closing_force or sheet.section("duty").step(
        "closing_force", lever.balancing_force, STAMP, arms.pedal * arms.lever_arm / arms.lever, arms.link_arm
    )
    limit = spec.allowable_stress or allowed(own, spec.frame_material, 16 * MM, spec.safety_factor)
    if spec.allowable_stress:
        strength = spec.frame_material.in_plate(16 * MM).yield_strength
        remedy = f"{spec.frame_material} yields at {show(strength)}. Give less allowable_stress, or leave it out."
        own.check("below_yield", limit, strength, remedy)
        own.check("safety", spec.safety_factor * limit, strength, remedy, advisory=True)
    head = size_head(sheet, spec, pins, mould, cycle, closing, limit)
    deck = size_deck(sheet.section("deck"), spec, pins, mould, arms.lever + mould.block[0] / 2 + FRONT, closing)
    screws = fastening(fasteners_from(6 * MM)[0], spec.bolt_grade, "socket", deck + CHAMBER)
    sheet.section("deck").check(
        "screws", screws.tapped_depth, mould.thickness, "Use a larger mould_thickness.", essential=True
    )

    def with_angle(sheet: Worksheet, angle: Angle) -> tuple[Mechanism, Frame]:
        # The lower frame lies two walls inside the top, and the pedal's hinge with it.
        task = Task(
            arms,
            head,
            deck + CHAMBER + mould.thickness + spec.sheet_thickness,
            closing,
            limit,
            2 * angle.thickness,
            angle.leg,
        )
        mechanism = size_mechanism(sheet, spec, pins, task)
        fork = max(mechanism.members.upper_joint.grip, mechanism.members.pedal_joint.grip) / 2 + 6 * MM
        remedy = "The links would rub the deck. Use a longer mount_arm."
        sheet.section("linkage").check("room", mould.block[1] / 2 + fork, arms.side, remedy, essential=True)
        return mechanism, size_frame(sheet, spec, mould, task, mechanism, angle, deck)

    angles = [angle for angle in ANGLES.rows if 40 * MM <= angle.leg <= 70 * MM]
    mends = ("front_member", "rear_member", "lower_member", "leg", "strut", "frame.tipping")
    mechanism, frame = sheet.section("frame").pick_or_verify("frame_angle", pins.frame_angle, angles, with_angle, mends)
    sized = Thermoformer(spec, mould, cycle, head, arms.side, mechanism, deck, screws, frame)
    weigh_thermoformer(sheet, sized)
    return sized
