"""The spindle in the head, and the screw and ram that hang from its nut."""

from calcad.assemblies.joints import add_key, add_pulley, fasten
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.press.sizing import Press
from calcad.assemblies.press.sizing.ram import SCREWS
from calcad.assemblies.press.sizing.rules import SLIDING_GAP
from calcad.assemblies.press.sizing.spindle import HOUSING_SCREWS, Housing
from calcad.calc.core.units import Quantity, total
from calcad.calc.elements.key import KEY_MARGIN
from calcad.calc.elements.nut import FLANGE_SCREWS
from calcad.parts.bearings import radial_bearing, thrust_bearing
from calcad.parts.colours import CAST_IRON, DARK_STEEL, RED, TEMPERED
from calcad.parts.fasteners import circlip
from calcad.parts.frames import ORIGIN, ZERO
from calcad.parts.key import hub_keyway, key_seat, parallel_key, shaft_keyway
from calcad.parts.outlines import rectangle
from calcad.parts.part import Part
from calcad.parts.plate import Holes, plate
from calcad.parts.roles import Hub, Spigot
from calcad.parts.screw import along_thread, flange_holes, flanged_nut, power_screw, thread_angle
from calcad.parts.turned import HoleCircle, Step, turned


def housing_holes(housing: Housing) -> HoleCircle:
    hole = housing.screws.size.clearance_hole
    return HoleCircle("screw", HOUSING_SCREWS, housing.bolt_circle, hole, ZERO, housing.flange_thickness)


def _reach(press: Press) -> Quantity:
    """From the head's underside to the top of the upper bearing."""
    return press.mount.placing.hub_seat - press.spindle.hub.circlip.thickness - press.frame.columns.length


def _drop(press: Press) -> Quantity:
    """From the nut down to where the screw's thread begins."""
    return press.screw.park_gap + press.spec.pose * press.duty.stroke


def _housing(press: Press) -> Part:
    """Goes up through the head, so that the thrust passes from its flange into the plate."""
    spindle, housing, reach = press.spindle, press.spindle.housing, _reach(press)
    seat = spindle.span + spindle.radial.width
    outside = [Step("flange", housing.flange_diameter, housing.flange_thickness), Step("body", housing.diameter, reach)]
    bore = [
        Step("thrust", spindle.thrust.outer, housing.recess),
        Step("throat", housing.throat, housing.flange_thickness + reach - housing.recess - seat - SLIDING_GAP),
        Step("relief", housing.relief, SLIDING_GAP),
        Step("radial", spindle.radial.outer, seat),
    ]
    return turned(
        "bearing-housing", press.spec.frame_material, outside, bore, holes=[housing_holes(housing)], colour=CAST_IRON
    ).acting(Spigot())


def _hub(press: Press) -> Part:
    spindle, hub, screws = press.spindle, press.spindle.hub, press.screw.nut_screws
    clip, pulley = hub.circlip, spindle.pulley
    journal = spindle.thrust.height + spindle.housing.flange_thickness - spindle.housing.recess + _reach(press)
    # The pulley rests on the circlip, so the groove's spare width lies inside the bearing.
    outside = [
        Step("barrel", hub.barrel_diameter, hub.barrel_length),
        Step("journal", hub.diameter, journal + clip.thickness - clip.groove_width),
        Step("groove", clip.groove_diameter, clip.groove_width),
        Step("pulley", hub.diameter, pulley.hub_length),
    ]
    length = total(step.length for step in outside)
    bore = [Step("nut", press.screw.nut.body_diameter, hub.nut_depth), Step("bore", hub.bore, length - hub.nut_depth)]
    start, key = length - pulley.hub_length + KEY_MARGIN, pulley.hub.key
    assert key
    return turned(
        "hub",
        press.spec.shaft_material,
        outside,
        bore,
        holes=[flange_holes(press.screw.nut, screws.size.diameter, screws.tapped_depth, tapped=True)],
        cuts=[shaft_keyway(key, start)],
        ports={"key": key_seat(key, start)},
        colour=TEMPERED,
    )


def add_spindle(group: Group, press: Press, head: Placed) -> tuple[Placed, Placed, list[Placed]]:
    """Returns the nut, the pulley, and all that turns with them."""
    spindle, screw = press.spindle, press.screw
    housing = group.add(_housing(press), head.port("bottom"), "flange.end")
    fasten(group, spindle.housing.screws, housing, "screw.{}.bottom", HOUSING_SCREWS)
    thrust = group.add(thrust_bearing(spindle.thrust), housing.port("thrust.end"), "housing_washer")
    radial = radial_bearing(spindle.radial)
    lower = group.add(radial, housing.port("radial.start"), "bottom")
    length = spindle.span - spindle.radial.width
    steps = [Step("sleeve", spindle.radial.outer, length)], [Step("bore", spindle.housing.relief, length)]
    sleeve = group.add(
        turned("bearing-sleeve", press.spec.frame_material, *steps, colour=DARK_STEEL), lower.port("top")
    )
    group.add(radial, sleeve.port("sleeve.end"), "bottom")
    # The ram is square to its chamber, so it is the hub that turns to put the nut in phase.
    phase = ORIGIN.turned(thread_angle(screw.nut.thread, _drop(press)))
    with group.layout.gathering() as turning:
        hub = group.add(_hub(press), thrust.port("shaft_washer") * phase, "barrel.end")
        group.add(circlip(spindle.hub.circlip), hub.port("groove.end"), "top")
        nut = group.add(flanged_nut(screw.nut), hub.port("barrel.start"), "flange.end")
        fasten(group, screw.nut_screws, nut, "nut_screw.{}.bottom", FLANGE_SCREWS)
        add_key(group, spindle.pulley.hub.key, hub, "key")
        pulley = add_pulley(group, "hub-pulley", spindle.pulley, hub.port("pulley.start"))
    return nut, pulley, turning


def add_ram(group: Group, press: Press, nut: Placed) -> None:
    sized, end, ram, housing = press.screw, press.screw.end, press.ram, press.ram.housing
    parked = nut.port("thread") * along_thread(sized.screw.thread, -_drop(press))
    screw = group.add(power_screw(sized.screw), parked, "thread")
    group.add(parallel_key(end.key), screw.port("key"), "seat")
    group.add(circlip(end.circlip), screw.port("groove.end"), "top")
    size = housing.screws.size
    holes = HoleCircle("screw", SCREWS, housing.bolt_circle, size.clearance_hole, ZERO, housing.flange_thickness)
    part = turned(
        "ram-housing",
        press.spec.shaft_material,
        [
            Step("flange", housing.flange_diameter, housing.flange_thickness),
            Step("boss", housing.boss_diameter, housing.length - housing.flange_thickness),
        ],
        [
            Step("recess", housing.recess_diameter, end.hub_start),
            Step("bore", end.key.shaft, housing.length - end.hub_start),
        ],
        holes=[holes],
        cuts=[hub_keyway(end.key, housing.length)],
        colour=CAST_IRON,
    ).acting(Hub())
    fasten(group, housing.screws, group.add(part, screw.port("tip.start"), "flange.start"), "screw.{}.top", SCREWS)
    tapped = Holes("screw", size.diameter, holes.centres, tapped=True)
    face = rectangle(ram.width, ram.width)
    group.add(
        plate("ram-plate", press.spec.frame_material, ram.thickness, face, [tapped], colour=RED),
        screw.port("tip.start"),
        "top",
    )
