"""Guides, drawer, chamber and feed chute."""

from calcad.assemblies.joints import fasten
from calcad.assemblies.model.layout import Group, Layout, Placed
from calcad.assemblies.model.motion import Travel, sliding
from calcad.assemblies.press.sizing import Press
from calcad.assemblies.press.sizing.chamber import (
    CHUTE_SHEET,
    GUIDE_SCREWS,
    HANDLE,
    HANDLE_REACH,
    LOCK_KNOB,
    LOCK_PIN,
    RAIL_HEIGHT,
    STOP,
)
from calcad.assemblies.press.sizing.rules import FITTING_GAP, SLIDING_GAP
from calcad.calc.core.units import DEGREE, Quantity
from calcad.parts.colours import BLUE, RED
from calcad.parts.frames import MINUS_Y, ZERO, Frame, X, Y
from calcad.parts.outlines import four, polygon, rectangle
from calcad.parts.part import Part
from calcad.parts.plate import Holes, plate, tapped_hole
from calcad.parts.roles import Spigot
from calcad.parts.tube import handle
from calcad.parts.turned import Step, turned


def _add_box(group: Group, width: Quantity, on: Frame, front: Part, back: Part, side: Part) -> list[Placed]:
    """Four walls round a square, welded at the corners. The front comes first."""
    inside = Frame(y=-width / 2, axis=MINUS_Y)
    walls = [group.add(wall, on.turned(i * 90 * DEGREE) * inside) for i, wall in enumerate((front, side, back, side))]
    for end in (walls[0], walls[2]):
        group.weld(end, walls[1], walls[3], kind="full-penetration")
    return walls


def _guide(press: Press, rail_end: Quantity) -> Part:
    """In the guide's own plane, x runs to the back of the press and y is up."""
    chamber, back = press.chamber, press.frame.columns.half_depth
    height, flange, middle = (chamber.guide_height, chamber.outside / 2 + chamber.lap, chamber.guide_thickness / 2)
    face = polygon(
        [
            (back, ZERO),
            (back, height),
            (-flange, height),
            (-rail_end, RAIL_HEIGHT),
            (-rail_end, -RAIL_HEIGHT),
            (-back, -RAIL_HEIGHT),
            (-back, ZERO),
        ]
    )
    holes = [
        tapped_hole(f"{name}.{i}", screws, Frame(x, y, middle, axis=axis))
        for name, screws, y, axis in (
            ("flange_screw", chamber.flange_screws, height, Y),
            ("anvil_screw", press.frame.anvil_screws, ZERO, MINUS_Y),
        )
        for i, x in enumerate((-chamber.screw_offset, chamber.screw_offset))
    ]
    return plate("drawer-guide", press.spec.frame_material, chamber.guide_thickness, face, edge_holes=holes)


def _add_guides(group: Group, press: Press, anvil: Placed) -> tuple[Placed, Quantity]:
    """Rails carry the drawer by its overhanging ends once it has left the anvil; the bale falls between.

    Returns the lock pin, and how far the drawer comes out.
    """
    chamber, steel, edge = press.chamber, press.spec.frame_material, press.frame.columns.half_depth
    run = chamber.drawer_width + chamber.wall + FITTING_GAP + STOP
    guide = _guide(press, edge + run)
    inner = chamber.drawer_width / 2 + 2 * SLIDING_GAP
    rail = plate("drawer-rail", steel, RAIL_HEIGHT, rectangle(chamber.guide_inner - inner, run))
    stop = plate("drawer-stop", steel, STOP, rectangle(chamber.front_width, STOP))
    front_stop = group.add(stop, anvil.port("top") * Frame(y=-edge - run + STOP / 2))
    for i, sign in enumerate((-1, 1)):
        placed = group.add(guide, anvil.port(f"guide.{i}"))
        seat = anvil.port("top") * Frame(sign * (inner + chamber.guide_inner) / 2, -edge - run / 2)
        group.weld(group.add(rail, seat, "top"), placed, front_stop)
    group.weld(anvil, group.add(stop, anvil.port("stop")))
    # The pin drops into its hole only when the drawer is home.
    steps = [Step("shank", LOCK_PIN, press.frame.anvil_thickness), Step("knob", LOCK_KNOB, 2 * LOCK_KNOB)]
    pin = group.add(
        turned("drawer-pin", press.spec.shaft_material, steps).acting(Spigot()), anvil.port("lock.0.top"), "knob.start"
    )
    fasten(group, press.frame.anvil_screws, anvil, "guide_screw.{}.bottom", GUIDE_SCREWS)
    return pin, edge + run - STOP - chamber.drawer_outside / 2


def _add_drawer(group: Group, press: Press, anvil: Placed) -> None:
    chamber, steel, height = press.chamber, press.spec.frame_material, press.chamber.drawer_height
    ports = {"handle": Frame(y=height / 2, z=chamber.wall)}
    end = plate(
        "drawer-end", steel, chamber.wall, rectangle(chamber.front_width, height, ZERO), ports=ports, colour=RED
    )
    side = plate("drawer-side", steel, chamber.wall, rectangle(chamber.drawer_width, height, ZERO), colour=RED)
    front = _add_box(group, chamber.drawer_width, anvil.port("top"), end, end, side)[0]
    group.weld(
        front,
        group.add(handle("drawer-handle", HANDLE, 0.75 * chamber.width, HANDLE_REACH, steel), front.port("handle")),
    )


def _add_chute(group: Group, press: Press, front: Placed) -> None:
    """At 45°, from the opening's sill up to the level of its top."""
    width, height, steel = (press.chamber.opening_width, press.chamber.opening_height, press.spec.frame_material)
    slope = rectangle(width + 2 * CHUTE_SHEET, 2**0.5 * height, ZERO)
    floor = plate("chute-floor", steel, CHUTE_SHEET, slope, colour=BLUE)
    placed = group.add(floor, front.port("sill") * Frame(axis=(0, -(0.5**0.5), 0.5**0.5), side=X))
    cheek = plate(
        "chute-cheek", steel, CHUTE_SHEET, polygon([(ZERO, ZERO), (ZERO, height), (-height, height)]), colour=BLUE
    )
    for x in (-width / 2 - CHUTE_SHEET, width / 2):
        group.weld(group.add(cheek, front.port("sill") * Frame(x, axis=X, side=(0, 0, -1))), front, placed)


def _add_walls(group: Group, press: Press, anvil: Placed) -> None:
    chamber, steel, height = press.chamber, press.spec.frame_material, press.chamber.wall_height
    screws = Holes("screw", chamber.flange_screws.size.clearance_hole, four(chamber.guide_centre, chamber.screw_offset))
    face = rectangle(2 * chamber.guide_outer, chamber.front_width)
    ring = plate(
        "chamber-flange",
        steel,
        chamber.flange_thickness,
        face,
        [screws],
        windows=[rectangle(chamber.width, chamber.width)],
        colour=BLUE,
    )
    flange = group.add(ring, anvil.port("top") * Frame(z=chamber.guide_height))
    fasten(group, chamber.flange_screws, flange, "screw.{}.top", GUIDE_SCREWS)
    sill = height - (chamber.top - chamber.opening_top) - chamber.opening_height
    wide = rectangle(chamber.front_width, height, ZERO)
    opening = rectangle(chamber.opening_width, chamber.opening_height, sill)
    ports = {"sill": Frame(y=sill, z=chamber.wall)}
    walls = _add_box(
        group,
        chamber.width,
        flange.port("top"),
        plate("chamber-front", steel, chamber.wall, wide, windows=[opening], ports=ports, colour=BLUE),
        plate("chamber-back", steel, chamber.wall, wide, colour=BLUE),
        plate("chamber-side", steel, chamber.wall, rectangle(chamber.width, height, ZERO), colour=BLUE),
    )
    group.weld(flange, *walls)
    _add_chute(group, press, walls[0])


def add_chamber(layout: Layout, press: Press, anvil: Placed) -> None:
    pin, out = _add_guides(layout.group("frame"), press, anvil)
    _add_drawer(layout.group("drawer"), press, anvil)
    layout.travels.append(Travel("drawer", [sliding(layout.in_groups("drawer"), MINUS_Y, ZERO, out)], removed=[pin]))
    _add_walls(layout.group("chamber"), press, anvil)
