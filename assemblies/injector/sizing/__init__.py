"""Sizes the injector. The barrel is free in the head, so the plunger's force seals the nozzle on the mould."""

from dataclasses import dataclass

from calcad.assemblies.injector.sizing.barrel import COLLAR, KEEPER, Heated, Mould, size_heated, size_mould
from calcad.assemblies.injector.sizing.base import Base, Hand, size_base
from calcad.assemblies.injector.sizing.frame import Pinch, check_column, check_head, size_pinch
from calcad.assemblies.injector.sizing.lever import LINK_ARMS, Lever, size_lever
from calcad.assemblies.injector.sizing.mass import weigh_injector
from calcad.assemblies.injector.sizing.stroke import FEED, SliderLever, Stroke, size_stroke
from calcad.assemblies.injector.spec import InjectorPins, InjectorSpec
from calcad.calc.core.failure_modes import FRAME
from calcad.calc.core.units import GRAVITY, MM, Q, Quantity, cos, mm, round_up, show, tan, total
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import extruder
from calcad.calc.elements.extruder import Nozzle
from calcad.calc.elements.linkage import cross, travel
from calcad.calc.stock.bars import ROUND_TUBES, RoundTube
from calcad.calc.stock.fasteners import Fastening, fastening
from calcad.calc.stock.materials import allowed_in_bar
from calcad.calc.strength import beam, column, section
from calcad.calc.strength.shape import round_shape
from calcad.calc.thermal.heater import BAND_WALL

USUAL_COLUMN = 400 * MM
FLOAT = 3 * MM  # under the barrel's collar: with the mould out it drops this far, onto the head
GAP = 4 * MM


@dataclass(frozen=True)
class Stack:
    """Heights over the base, and the barrel's line."""

    line: Quantity
    barrel_foot: Quantity
    head: Quantity  # its underside
    collar: Quantity
    feed: Quantity
    barrel_top: Quantity
    plunger: Quantity  # its length, without its spigot
    lug: Quantity  # from the head's top to the link's pin
    slider: SliderLever


@dataclass(frozen=True)
class Injector:
    """The origin is between the columns, on the base's top. The lever points towards +x."""

    spec: InjectorSpec
    stroke: Stroke
    heated: Heated
    nozzle: Nozzle
    nozzle_screws: Fastening
    mould: Mould
    lever: Lever
    pinch: Pinch
    stack: Stack
    column: Quantity  # over its foot
    base: Base


@dataclass(frozen=True)
class _Parts:
    stroke: Stroke
    heated: Heated
    nozzle: Nozzle
    mould: Mould
    lever: Lever


def _stack(spec: InjectorSpec, parts: _Parts, pinch: Pinch) -> Stack:
    stroke, lever, swing, bore = parts.stroke, parts.lever, spec.lever_swing / 2, parts.stroke.plunger
    top_radius = parts.heated.diameter / 2 + COLLAR
    foot_front = pinch.half_width - pinch.y
    line = round_up(
        max(stroke.arm, foot_front + GAP + max(parts.mould.jaw_width / 2, parts.heated.diameter / 2 + BAND_WALL))
    )
    foot = parts.mould.half[2] + parts.nozzle.length
    head = foot + parts.heated.length + KEEPER + 2 * FLOAT
    collar = head + pinch.thickness + FLOAT
    # Worked, the plunger's tip is 1.5 strokes from the nozzle or less; raised, it just uncovers the feed.
    feed = max(collar + bore / 2 + 5 * MM, foot + parts.heated.length / 3 + stroke.stroke)
    top, tip = round_up(feed + 2 * bore), feed + FEED * bore / 2
    clear = max(lever.clevis.length, top_radius * tan(swing) + lever.bar.flat.width / 2 / cos(swing)) + GAP
    lug = round_up(lever.link.width / 2 + GAP)
    anchor = head + pinch.thickness + lug
    link = round_up(max(LINK_ARMS * stroke.arm, top + clear + stroke.stroke / 2 - anchor + 0.1 * stroke.arm))
    slider = SliderLever(
        complex(mm(line - stroke.arm), mm(anchor)), mm(link), mm(stroke.arm), mm(stroke.lever), swing.m_as("rad")
    )
    plunger = round_up(slider.at(0).plunger.imag * MM - lever.clevis.length - tip - MM)
    return Stack(line, foot, head, collar, feed, top, plunger, lug, slider)


def _carried(spec: InjectorSpec, parts: _Parts, pinch: Pinch, stack: Stack) -> list[tuple[Quantity, Quantity]]:
    """The masses over the columns, each with its x. The barrel counts too, as when the mould is out."""
    steel, front = spec.frame_material.density, stack.line + parts.heated.diameter / 2 + 2 * COLLAR
    block = (
        (pinch.rear + front) * 2 * pinch.half_width
        - section.round_area(parts.heated.diameter, 0 * MM)
        - 2 * section.round_area(pinch.tube.diameter, 0 * MM)
    )
    barrel = section.round_area(parts.heated.diameter, parts.heated.bore) * (stack.barrel_top - stack.barrel_foot)
    plunger = section.round_area(parts.stroke.plunger, 0 * MM) * stack.plunger + parts.lever.clevis.volume
    link = 2 * parts.lever.link.width * parts.lever.link.thickness * stack.slider.link * MM
    rear = stack.slider.anchor.real * MM
    return [
        ((block * pinch.thickness * steel).to("kg"), (front - pinch.rear) / 2),
        (((barrel + plunger) * spec.barrel_material.density).to("kg"), stack.line),
        ((link * steel).to("kg"), rear),
        ((parts.lever.bar.volume * steel).to("kg"), rear + parts.lever.bar.middle),
    ]


def _moments(parts: _Parts, stack: Stack) -> tuple[list[tuple[Quantity, Quantity]], Quantity]:
    """The hand's pull and its moment about the columns' feet at each pose; and the largest moment in the columns.

    That is the hand's alone when the barrel rests on the head, and less the mould's push when it rests on the mould.
    """
    slider, pulls, moments = stack.slider, [], []
    for pose in map(slider.at, travel()):
        forces = slider.forces(pose, parts.stroke.hand.m_as("N"))
        at_foot, at_head = (-cross(pose.hand - 1j * z, forces.hand) for z in (0, mm(stack.head)))
        pulls.append((Q(-forces.hand.imag, "N"), Q(at_foot, "N*mm")))
        moments += [
            abs(moment - share * forces.plunger.imag * slider.line) for moment in (at_foot, at_head) for share in (0, 1)
        ]
    return pulls, Q(max(moments), "N*mm").to("N*m")


def _check_plunger(sheet: Worksheet, spec: InjectorSpec, parts: _Parts, stack: Stack) -> None:
    diameter, loads = parts.stroke.plunger, parts.lever.loads
    free = stack.slider.at(0).plunger.imag * MM - stack.barrel_top
    moment = sheet.step("moment", beam.cantilever_point_moment, loads.side, free)
    bending = section.bending_stress(moment, section.round_modulus(diameter, 0 * MM))
    direct = section.direct_stress(loads.plunger, section.round_area(diameter, 0 * MM))
    stress = sheet.rule("stress", bending + direct, "raised, with the side force at its pin")
    limit = allowed_in_bar(sheet, spec.barrel_material, diameter, spec.safety_factor)
    sheet.check("stress", stress, limit, "Use a larger plunger_diameter, or less lever_swing.")
    column.check_column(
        sheet,
        round_shape(diameter),
        modulus=spec.barrel_material.elastic_modulus,
        yield_strength=spec.barrel_material.at(diameter).yield_strength,
        length=free,
        end_factor=column.FIXED_FREE,
        load=loads.plunger,
        safety=spec.safety_factor,
        remedy="Use a larger plunger_diameter.",
    )


def _check_room(sheet: Worksheet, spec: InjectorSpec, parts: _Parts) -> None:
    """Last, so that a lever too short to be built still has its frame checked."""
    lever, turned = parts.lever, cos(spec.lever_swing / 2)
    beside = max(parts.heated.diameter / 2 + COLLAR, lever.joint.width / 2) + lever.link.width / 2 + 2 * MM
    least = round_up(beside / turned)
    remedy = f"The link would hit the barrel. Use a load_arm of {show(least)} or more, or a smaller plunger_diameter."
    sheet.check("arm", least, parts.stroke.arm, remedy, essential=True)


def size_injector(sheet: Worksheet, spec: InjectorSpec, pins: InjectorPins) -> Injector:
    sheet.covers(FRAME)
    if spec.lever_length:
        sheet.has_no_use_for(*spec.given("max_lever_length"))
    stroke = size_stroke(sheet, spec, pins)
    lever = size_lever(sheet.section("lever"), spec, pins, stroke)
    loads = lever.loads
    pressure = sheet.section("plunger").step("peak_pressure", extruder.melt_pressure, loads.plunger, stroke.plunger)
    heated = size_heated(sheet, spec, pins, stroke, pressure)
    seat = round_up(max(spec.nozzle_orifice + 4 * MM, 0.7 * stroke.plunger))
    nozzle = Nozzle(heated.bore, heated.diameter, heated.screws, spec.nozzle_orifice, seat)
    mould = size_mould(sheet, spec, pins, stroke, pressure, seat)
    parts = _Parts(stroke, heated, nozzle, mould, lever)
    clear = max(parts.lever.link_joint.grip / 2 + 8 * MM, heated.diameter / 2, mould.half[1] + mould.jaw - 10 * MM)

    def with_tube(sheet: Worksheet, tube: RoundTube) -> tuple[Pinch, Stack, Quantity, Quantity]:
        slipping = max(loads.link, ((spec.head_mass or Q(0, "kg")) * GRAVITY).to("N"))
        turning = stroke.hand * (stroke.lever + USUAL_COLUMN) / 2
        pinch = size_pinch(sheet.section("pinch"), spec, pins, tube, clear, slipping / 2, turning)
        stack, worked_out = _stack(spec, parts, pinch), sheet.section("duty")
        carried = _carried(spec, parts, pinch, stack)
        mass = spec.head_mass or worked_out.rule("head_mass", total(m for m, _ in carried), "head, barrel and lever")
        least = round_up(stack.head, 10 * MM)
        length = spec.column_length or worked_out.rule(
            "column_length", max(USUAL_COLUMN, least), "400 mm, or up to the head's top"
        )
        load = sheet.rule(
            "load", ((stroke.force + mass * GRAVITY) / 2).to("N"), "two share the plunger's force and the head"
        )
        weights = total(m * x for m, x in carried) * GRAVITY
        weights *= max(float(mass / total(m for m, _ in carried)), 1)
        moment = sheet.rule(
            "moment", (_moments(parts, stack)[1] + weights) / 2, "two share the most over the swing, and the weights'"
        )
        check_column(sheet, spec, tube, length, load, moment)
        sheet.check(
            "length",
            stack.head,
            length,
            f"The columns do not reach the head. Use a column_length of {show(least)}.",
            essential=True,
        )
        return pinch, stack, length, moment

    pinch, stack, length, moment = sheet.section("column").pick_or_verify(
        "column_tube", pins.column_tube, ROUND_TUBES.rows[2:], with_tube
    )
    check_head(sheet.section("head"), spec, pinch, loads.link, 2 * moment, heated.diameter)
    _check_plunger(sheet.section("plunger"), spec, parts, stack)
    carried = _carried(spec, parts, pinch, stack)
    carried.append(
        (2 * section.round_area(pinch.tube.diameter, pinch.tube.bore) * length * spec.column_material.density, 0 * MM)
    )
    mass = total(m for m, _ in carried)
    standing = (mass * GRAVITY).to("N"), (total(m * x for m, x in carried) / mass).to("mm")
    reach, bending = (
        (stack.line, round_up(stack.line + mould.jaw_width / 2 + 10 * MM)),
        max(2 * moment, loads.plunger * stack.line),
    )
    hand = Hand(_moments(parts, stack)[0], stack.slider.at(1), parts.lever.bar.flat.width)
    base = size_base(sheet.section("base"), spec, pins, pinch, reach, bending, standing, hand)
    _check_room(sheet.section("lever"), spec, parts)
    screws = fastening(heated.screws, spec.bolt_grade, "socket", nozzle.flange)
    sized = Injector(spec, stroke, heated, nozzle, screws, mould, parts.lever, pinch, stack, length, base)
    weigh_injector(sheet, sized)
    return sized
