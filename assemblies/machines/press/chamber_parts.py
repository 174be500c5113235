"""Places the guides, the drawer, the chamber and its feed chute."""

from calcad import kit
from calcad.kit import MINUS_Y, MM, ZERO, Frame, Group, Placed, Quantity, X, Y, parts

from .chamber import DRAWER_RELIEF, LOCK_KNOB, LOCK_PIN, Chamber
from .frame import PressFrame
from .inputs import FITTING_GAP, SLIDING_GAP, PressInputs

CHUTE_SHEET = 3 * MM
RAIL_HEIGHT = 25 * MM
STOP = 10 * MM  # square bar that ends the drawer's travel
HANDLE = 10 * MM
HANDLE_REACH = 50 * MM


def _place_box(
    group: Group, width: Quantity, on: Frame, *, front: parts.Part, back: parts.Part, side: parts.Part
) -> list[Placed]:
    """Four walls round a square, welded at the corners. The front comes first."""
    inside = Frame(y=-width / 2, axis=MINUS_Y)
    walls = [
        group.add(wall, on.turned(index * 90 * kit.DEGREE) * inside)
        for index, wall in enumerate((front, side, back, side))
    ]
    for end in (walls[0], walls[2]):
        group.weld(end, walls[1], walls[3], kind="full-penetration")
    return walls


def _guide(chamber: Chamber, anvil_screws: kit.Screws, *, back: Quantity, rail_end: Quantity) -> parts.Part:
    """In the guide's own plane, x runs to the back of the press and y is up."""
    height, middle = chamber.guide_height, chamber.guide_thickness / 2
    top = [(back, ZERO), (back, height), (-chamber.front_width / 2, height)]
    rail = [(-rail_end, RAIL_HEIGHT), (-rail_end, -RAIL_HEIGHT), (-back, -RAIL_HEIGHT), (-back, ZERO)]
    holes = []
    for index, x in enumerate((-chamber.screw_offset, chamber.screw_offset)):
        holes.append(chamber.screws.blind_hole(f"flange_screw.{index}", Frame(x, height, middle, axis=Y)))
        holes.append(anvil_screws.blind_hole(f"anvil_screw.{index}", Frame(x, ZERO, middle, axis=MINUS_Y)))
    outline = parts.polygon(top + rail)
    return parts.plate("drawer-guide", chamber.wall.material, chamber.guide_thickness, outline, edge_holes=holes)


def _place_guides(group: Group, chamber: Chamber, frame: PressFrame, anvil: Placed) -> Quantity:
    """Rails carry the drawer once it has left the anvil, and the bale falls between them. Returns its travel."""
    steel, edge, top = chamber.wall.material, frame.columns.half_depth, anvil.port("top")
    screws = chamber.screws.through(frame.anvil.thickness)
    screws.place(group, anvil, "guide_screw.{}.bottom")

    drawer = chamber.width + 2 * DRAWER_RELIEF
    run = drawer + chamber.wall.thickness + FITTING_GAP + STOP
    stop = parts.plate("drawer-stop", steel, STOP, parts.rectangle(chamber.front_width, STOP))
    front_stop = group.add(stop, top * Frame(y=-edge - run + STOP / 2))
    group.weld(anvil, group.add(stop, top * Frame(y=(chamber.drawer_outside + STOP) / 2)))

    guide = _guide(chamber, screws, back=edge, rail_end=edge + run)
    inner = drawer / 2 + 2 * SLIDING_GAP
    rail = parts.plate("drawer-rail", steel, RAIL_HEIGHT, parts.rectangle(chamber.guide_inner - inner, run))
    for side, x in ((-1, -chamber.guide_outer), (1, chamber.guide_inner)):
        placed = group.add(guide, top * Frame(x, axis=X))
        seat = top * Frame(side * (inner + chamber.guide_inner) / 2, -edge - run / 2)
        group.weld(group.add(rail, seat, "top"), placed, front_stop)
    return edge + run - STOP - chamber.drawer_outside / 2


def _place_drawer(group: Group, chamber: Chamber, anvil: Placed) -> None:
    wall, height, inside = chamber.wall, chamber.drawer_height, chamber.width + 2 * DRAWER_RELIEF
    end = wall.part(parts.rectangle(chamber.front_width, height, ZERO), name="drawer-end", colour=parts.RED)
    side = wall.part(parts.rectangle(inside, height, ZERO), name="drawer-side", colour=parts.RED)
    front = _place_box(group, inside, anvil.port("top"), front=end, back=end, side=side)[0]
    handle = parts.handle("drawer-handle", HANDLE, 0.75 * chamber.width, HANDLE_REACH, wall.material)
    group.weld(front, group.add(handle, front.frame * Frame(y=height / 2, z=wall.thickness)))


def _place_chute(group: Group, chamber: Chamber, front: Placed, sill: Frame) -> None:
    """At 45°, from the opening's sill up to the level of its top."""
    width, height, steel = chamber.opening_width, chamber.opening_height, chamber.wall.material
    slope = parts.rectangle(width + 2 * CHUTE_SHEET, 2**0.5 * height, ZERO)
    floor = parts.plate("chute-floor", steel, CHUTE_SHEET, slope, colour=parts.BLUE)
    placed = group.add(floor, sill * Frame(axis=(0, -(0.5**0.5), 0.5**0.5), side=X))
    triangle = parts.polygon([(ZERO, ZERO), (ZERO, height), (-height, height)])
    cheek = parts.plate("chute-cheek", steel, CHUTE_SHEET, triangle, colour=parts.BLUE)
    for x in (-width / 2 - CHUTE_SHEET, width / 2):
        group.weld(group.add(cheek, sill * Frame(x, axis=X, side=kit.MINUS_Z)), front, placed)


def _place_walls(group: Group, chamber: Chamber, anvil: Placed) -> None:
    outline = parts.rectangle(2 * chamber.guide_outer, chamber.front_width)
    window = parts.rectangle(chamber.width, chamber.width)
    ring = chamber.flange.part(outline, [chamber.screw_holes("screw")], windows=[window], colour=parts.BLUE)
    flange = group.add(ring, anvil.port("top") * Frame(z=chamber.guide_height))
    chamber.screws.place(group, flange, "screw.{}.top")

    wall, foot = chamber.wall, chamber.guide_height + chamber.flange.thickness
    height = chamber.top - foot
    sill = chamber.opening_top - chamber.opening_height - foot
    wide = parts.rectangle(chamber.front_width, height, ZERO)
    opening = parts.rectangle(chamber.opening_width, chamber.opening_height, sill)
    walls = _place_box(
        group,
        chamber.width,
        flange.port("top"),
        front=wall.part(wide, name="chamber-front", windows=[opening], colour=parts.BLUE),
        back=wall.part(wide, name="chamber-back", colour=parts.BLUE),
        side=wall.part(parts.rectangle(chamber.width, height, ZERO), name="chamber-side", colour=parts.BLUE),
    )
    group.weld(flange, *walls)
    _place_chute(group, chamber, walls[0], sill=walls[0].frame * Frame(y=sill, z=wall.thickness))


def place_chamber(machine: kit.Draft, given: PressInputs, chamber: Chamber, frame: PressFrame, anvil: Placed) -> None:
    travel = _place_guides(machine.group("frame"), chamber, frame, anvil)
    # The pin drops into its hole only when the drawer is home.
    steps = [parts.Step("shank", LOCK_PIN, frame.anvil.thickness), parts.Step("knob", LOCK_KNOB, 2 * LOCK_KNOB)]
    pin = parts.turned("drawer-pin", given.shaft_material, steps).acting(parts.Spigot())
    lock = machine.group("frame").add(pin, anvil.port("lock.0.top"), "knob.start")
    _place_drawer(machine.group("drawer"), chamber, anvil)
    machine.slides("drawer", machine.parts_in("drawer"), MINUS_Y, travel, removed=[lock])
    _place_walls(machine.group("chamber"), chamber, anvil)
