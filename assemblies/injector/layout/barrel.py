"""The clamped mould, and the barrel that stands on it with its nozzle, heaters and hopper."""

from calcad.assemblies.injector.sizing import FLOAT, Injector
from calcad.assemblies.injector.sizing.barrel import BAND, COLLAR, HOPPER, KEEPER, KEEPER_WALL
from calcad.assemblies.injector.sizing.stroke import FEED
from calcad.assemblies.joints import fasten
from calcad.assemblies.model.layout import Group, Placed
from calcad.calc.core.units import DEGREE, MM, round_up
from calcad.calc.elements.extruder import FLANGE_SCREWS
from calcad.calc.stock.fasteners import find_fastener
from calcad.parts.colours import BLUE, DARK_STEEL
from calcad.parts.extruder import nozzle, side_hopper
from calcad.parts.fasteners import set_screw
from calcad.parts.frames import FLIP, MINUS_Y, ZERO, Frame, X
from calcad.parts.heater import band_heater
from calcad.parts.mould import mould_half
from calcad.parts.outlines import four, rectangle
from calcad.parts.part import tapping
from calcad.parts.plate import Holes, plate
from calcad.parts.roles import Cover, Hub
from calcad.parts.shapes import cuboid, drilling
from calcad.parts.turned import HoleCircle, Step, turned

FLAT = 3 * MM  # milled off the barrel's top, for the hopper


def add_mould(group: Group, sized: Injector, base: Placed) -> None:
    """The rear jaw is welded to the base, and tapped."""
    mould, spec, at, size = sized.mould, sized.spec, Frame(sized.stack.line), sized.mould.bolts.size
    half = mould_half("mould-half", spec.mould_material, mould.half, mould.disc, spec.nozzle_orifice + MM)
    loose_half = half.acting(Cover())
    for angle in (0, 180):
        group.add(loose_half, at.turned(angle * DEGREE))
    height = mould.half[2]
    places, face = (
        four(mould.bolt_x, height / 2 - size.washer_diameter / 2 - 0.5 * MM),
        rectangle(mould.jaw_width, height),
    )
    fixed = plate(
        "fixed-jaw", spec.frame_material, mould.jaw, face, [Holes("bolt", size.diameter, places, tapped=True)]
    )
    loose = plate(
        "loose-jaw", spec.frame_material, mould.jaw, face, [Holes("bolt", size.clearance_hole, places)], colour=BLUE
    )
    group.weld(group.add(fixed, at * Frame(ZERO, mould.half[1], height / 2, axis=MINUS_Y), "top"), base)
    fasten(
        group,
        mould.bolts,
        group.add(loose, at * Frame(ZERO, -mould.half[1], height / 2, axis=MINUS_Y)),
        "bolt.{}.top",
        4,
    )


def _add_keeper(group: Group, sized: Injector) -> None:
    size, inside, wall = find_fastener("M6"), sized.heated.diameter, KEEPER_WALL
    seat = Frame(inside / 2, ZERO, KEEPER / 2, axis=X)
    outside, bore = [Step("ring", inside + 2 * wall, KEEPER)], [Step("bore", inside, KEEPER)]
    hole = drilling(size.diameter, inside / 2 + wall, seat * Frame(z=wall))
    ring = turned("barrel-keeper", sized.spec.frame_material, outside, bore, cuts=[hole], note=tapping([size.diameter]))
    at = group.add(ring.acting(Hub()), Frame(sized.stack.line, ZERO, sized.stack.head - FLOAT - KEEPER)).frame
    group.add(set_screw(size, wall), at * seat, "seat")


def add_barrel(group: Group, sized: Injector) -> None:
    heated, stack, spec, screws = sized.heated, sized.stack, sized.spec, sized.nozzle_screws
    top, length, collar = (
        heated.diameter + 2 * COLLAR,
        stack.barrel_top - stack.barrel_foot,
        stack.collar - stack.barrel_foot,
    )
    throat, face = round_up(FEED * sized.stroke.plunger - MM), top / 2 - FLAT
    feed = Frame(ZERO, -face, stack.feed - stack.barrel_foot, axis=MINUS_Y)
    openings = [
        drilling(throat, face, feed),
        cuboid(x=(-top, top), y=(-top, -face), z=(collar, length)),
    ]
    part = turned(
        "barrel",
        spec.barrel_material,
        [Step("body", heated.diameter, collar), Step("top", top, length - collar)],
        [Step("bore", heated.bore, length)],
        holes=[
            HoleCircle(
                "nozzle",
                FLANGE_SCREWS,
                sized.nozzle.circle,
                screws.size.diameter,
                ZERO,
                screws.tapped_depth,
                tapped=True,
                staggered=True,
            )
        ],
        cuts=openings,
        ports={"feed": feed},
        colour=DARK_STEEL,
    )
    barrel = group.add(part, Frame(stack.line, ZERO, stack.barrel_foot))
    tip = group.add(nozzle(sized.nozzle, spec.barrel_material), barrel.port("body.start") * FLIP, "seat")
    fasten(group, screws, tip, "screw.{}.top", FLANGE_SCREWS)
    band, pitch = band_heater(heated.diameter, BAND, heated.band_power).acting(Hub()), heated.length / heated.bands
    for i in range(heated.bands):
        group.add(band, barrel.port("body.start") * Frame(z=(i + 0.5) * pitch - BAND / 2))
    hopper = group.add(side_hopper(throat, max(HOPPER, 2 * throat), spec.frame_material), barrel.port("feed"))
    group.weld(hopper, barrel, kind="brazed")
    _add_keeper(group, sized)
