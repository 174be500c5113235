"""The screw, its turned end and its nut."""

from dataclasses import dataclass, replace

from calcad.assemblies.press.sizing.duty import Duty
from calcad.assemblies.press.sizing.rules import OVERRUN, SLIDING_GAP
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc.core.errors import InputError
from calcad.calc.core.formula import formula
from calcad.calc.core.units import MM, Q, Quantity, round_up, show, sqrt
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import nut, power_screw
from calcad.calc.elements.key import KEY_MARGIN, KEYS, size_key
from calcad.calc.elements.nut import FLANGE_SCREWS, FlangedNut
from calcad.calc.elements.power_screw import PowerScrew, ScrewEnd
from calcad.calc.elements.shaft import CODE, power_from_torque
from calcad.calc.stock.fasteners import CIRCLIPS, Fastener, Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import allowed_in_bar
from calcad.calc.stock.thread import Thread, record_thread, stock_threads
from calcad.calc.strength import bolt, column, section

LARGER = "Use a larger screw or a stronger screw material."


@dataclass(frozen=True)
class ScrewSet:
    screw: PowerScrew
    end: ScrewEnd
    nut: FlangedNut
    nut_screws: Fastening
    park_gap: Quantity  # thread that shows under the nut when the ram is parked
    torque: Quantity
    speed: Quantity
    power: Quantity
    flank_pressure: Quantity


@formula("σ'", "MPa", f"distortion energy, with the keyway's area removed and its torsion factor from the {CODE}")
def keyed_end_stress(F: Q, T: Q, A: Q, Z_p: Q, b: Q, t: Q) -> Q:
    return sqrt((F / (A - b * t)) ** 2 + 3 * (T / (0.75 * Z_p)) ** 2)


@formula("e", "mm", "the bending stress that is left before yield, over the force; Z is half of Z_p")
def eccentricity_at_yield(sigma: Q, Z_p: Q, F: Q) -> Q:
    return sigma * Z_p / (2 * F)


def _size_nut(
    sheet: Worksheet, spec: PressSpec, pins: PressPins, duty: Duty, thread: Thread, torque: Quantity
) -> tuple[FlangedNut, Fastening, Quantity]:
    sheet, safety = sheet.section("nut"), spec.safety_factor
    count, pressure = nut.engage(
        sheet, thread, duty.force, spec.flank_pressure, pins.nut_threads, nut.guiding_threads(thread)
    )
    sheet.choose("nut_threads", count)
    remedy = "A nut under 1.5 diameters long guides the screw less firmly than end_factor assumes. Add threads."
    sheet.check("guidance", nut.guiding_threads(thread), count, remedy, advisory=True)
    tension = allowed_in_bar(sheet, spec.nut_material, thread.major, safety)
    shear = nut.allowed_shear(sheet, spec.nut_material.at(thread.major).yield_strength, spec.nut_shear_strength, safety)
    nut.check_threads(sheet, thread, duty.force, count, tension, shear)
    least = nut.least_body(sheet, thread.nut_major, duty.force, tension, shear)

    def with_screws(sheet: Worksheet, size: Fastener) -> tuple[FlangedNut, Fastening, Quantity]:
        sized = nut.flanged_nut(sheet, thread, spec.nut_material, count, size, least)
        screws = sheet.section("nut_screws")
        shear = screws.step("shear", bolt.circle_shear, torque, sized.bolt_circle, FLANGE_SCREWS)
        pull = duty.retract_force / FLANGE_SCREWS
        bolt.check_bolt(screws, size, spec.bolt_grade, pull, shear, safety, "Use larger nut_screws.")
        return sized, fastening(size, spec.bolt_grade, "socket", sized.flange_height), pressure

    return sheet.pick_or_verify(
        "nut_screws", pins.nut_screws, fasteners_from(max(5 * MM, thread.major / 5)), with_screws
    )


def _size_end(sheet: Worksheet, spec: PressSpec, duty: Duty, thread: Thread, torque: Quantity) -> ScrewEnd:
    """The tip bears on the ram plate, a key stops the screw turning, and a circlip lifts the ram."""
    sheet, safety = sheet.section("screw_end"), spec.safety_factor
    clips = [clip for clip in CIRCLIPS.rows if KEYS.rows[0].shaft_over < clip.shaft]
    room = min(thread.root - 0.25 * MM, thread.least_root)
    sheet.check("room", clips[0].shaft, room, "The core is too thin for a key. Use a larger screw.", essential=True)
    clip = sheet.cite([clip for clip in clips if clip.shaft <= room][-1])
    diameter = sheet.rule("diameter", clip.shaft, "the largest circlip size within the root")
    key = size_key(sheet.section("ram_key"), torque, diameter, [spec.screw_material, spec.shaft_material], safety)
    area = sheet.step("area", section.round_area, diameter, 0 * MM)
    modulus = sheet.step("polar_modulus", section.round_polar_modulus, diameter, 0 * MM)
    stress = sheet.step(
        "stress", keyed_end_stress, duty.force, torque, area, modulus, key.size.width, key.size.shaft_depth
    )
    sheet.check("stress", stress, allowed_in_bar(sheet, spec.screw_material, thread.major, safety), LARGER)
    spare = spec.screw_material.at(thread.major).yield_strength - stress
    if spare.magnitude > 0:
        offset = sheet.step("eccentricity_at_yield", eccentricity_at_yield, spare, modulus, duty.force)
        sheet.note(
            f"The load is taken as central. The screw's end yields if it acts {show(offset, 2)} off the axis, "
            "so level the swarf and keep solid pieces out."
        )
    sheet.check("circlip", safety * duty.retract_force, clip.capacity, "Use a larger screw.")
    groove = sheet.rule(
        "groove_start",
        round_up(max(2 * MM, 1.5 * (diameter - clip.groove_diameter))),
        "three groove depths from the tip",
    )
    length = sheet.rule(
        "length",
        round_up(groove + clip.groove_width + key.length + 2 * KEY_MARGIN + SLIDING_GAP),
        "holds the circlip and the key",
    )
    return ScrewEnd(key, clip, groove, length)


def _verify(sheet: Worksheet, spec: PressSpec, pins: PressPins, duty: Duty, thread: Thread) -> ScrewSet:
    sheet, safety = sheet.section("screw"), spec.safety_factor
    if pins.screw_root_diameter:
        thread = replace(thread.with_root(pins.screw_root_diameter), source=f"{thread.source}; root as pinned")
        sheet.choose("screw_root_diameter", thread.root)
    record_thread(sheet, thread)
    steel = spec.screw_material.at(thread.major)
    torque = power_screw.screw_torque(sheet, thread, duty.force, spec.friction)
    limit = allowed_in_bar(sheet, steel, thread.major, safety)
    power_screw.check_screw(sheet, thread, duty.force, torque.raising, limit, LARGER, nut_threads=pins.nut_threads)
    sheet.settles("whirl")  # the nut turns, and the screw does not
    power_screw.check_self_locking(sheet, torque, advisory=not spec.self_locking)
    if spec.self_locking and thread.starts > 1:
        sheet.note("Several starts lock only on a thick screw. With a brake motor, set self_locking = false.")
    sized_nut, screws, pressure = _size_nut(sheet, spec, pins, duty, thread, torque.raising)
    power_screw.check_stripping(sheet, thread, duty.force, sized_nut.threads, steel.yield_strength, safety)
    end = _size_end(sheet, spec, duty, thread, torque.raising)
    gap = sheet.rule("park_gap", screws.size.socket_head_height + OVERRUN, "the overrun, under the nut's screws")
    least = sheet.rule(
        "min_length",
        end.length + gap + duty.stroke + OVERRUN + sized_nut.length,
        "the nut stays fully engaged through the stroke and its overrun",
    )
    length = sheet.rule("length", pins.screw_length or round_up(least, 10 * MM), "as pinned, or the next 10 mm")
    sheet.choose("screw_length", length)
    sheet.check(
        "reach",
        least,
        length,
        f"The screw leaves its nut. Make it {show(round_up(least))} long.",
        essential=least - duty.stroke > length,
    )
    # The whole length counts, though a little of it is held by the nut and the housing.
    column.least_diameter(
        sheet, duty.force, safety, length, spec.end_factor, steel.elastic_modulus, steel.yield_strength
    )
    column.check_end_factor(sheet, spec.end_factor, column.FIXED_PINNED)
    power_screw.check_buckling(
        sheet,
        thread,
        load=duty.force,
        length=length,
        end_factor=spec.end_factor,
        modulus=steel.elastic_modulus,
        yield_strength=steel.yield_strength,
        safety=safety,
        remedy="Use a larger screw or a shorter stroke.",
    )
    speed = sheet.step("nut_speed", power_screw.turning_speed, duty.ram_speed, thread.lead)
    sheet.step("sliding_speed", power_screw.sliding_speed, speed, thread.mean, torque.lead_angle)
    power = sheet.step("power", power_from_torque, torque.raising, speed)
    screw = PowerScrew(thread, spec.screw_material, length, end)
    return ScrewSet(screw, end, sized_nut, screws, gap, torque.raising, speed, power, pressure)


def stock_screws(spec: PressSpec, pins: PressPins) -> list[Thread]:
    if pinned := pins.screw:
        for name, asked, has in (
            ("thread_form", spec.thread_form, pinned.form),
            ("starts", spec.starts, pinned.starts),
        ):
            if asked not in (None, has):
                raise InputError(f"{name} is {asked}, which contradicts choose.screw, {pinned}: remove one of them")
    return stock_threads(spec.thread_form or "acme", spec.starts or 1)


def size_screw(sheet: Worksheet, spec: PressSpec, pins: PressPins, duty: Duty) -> ScrewSet:
    return sheet.pick_or_verify(
        "screw", pins.screw, stock_screws(spec, pins), lambda s, t: _verify(s, spec, pins, duty, t)
    )


def check_wear(sheet: Worksheet, screw: ScrewSet, speed: Quantity) -> None:
    """At the speed that the stock pulleys give."""
    sheet, thread = sheet.section("nut"), screw.screw.thread
    angle = power_screw.lead_angle(thread.lead, thread.mean)
    sliding = sheet.step("sliding_speed", power_screw.sliding_speed, speed, thread.mean, angle)
    nut.check_wear(sheet, screw.flank_pressure, sliding)
    nut.check_metal(sheet, screw.nut.material)
