"""Anvil, head, columns and base."""

from calcad.assemblies.joints import add_nut
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.press.layout.spindle import housing_holes
from calcad.assemblies.press.sizing import Press
from calcad.assemblies.press.sizing.base import ANCHOR_HOLE
from calcad.assemblies.press.sizing.chamber import LOCK_KNOB, LOCK_PIN, STOP
from calcad.assemblies.press.sizing.rules import FITTING_GAP, RUNNING_GAP
from calcad.parts.fasteners import threaded_rod
from calcad.parts.frames import FLIP, MINUS_Y, ORIGIN, ZERO, Frame, X, Y
from calcad.parts.outlines import four, rectangle
from calcad.parts.part import Part
from calcad.parts.plate import Holes, plate, tapped_hole
from calcad.parts.tube import round_tube, square_tube
from calcad.parts.turned import Step, turned


def _rod_holes(press: Press) -> Holes:
    columns = press.frame.columns
    return Holes("column", columns.rod.clearance_hole, four(columns.x, columns.y))


def _anvil(press: Press) -> Part:
    columns, chamber, top = press.frame.columns, press.chamber, press.frame.anvil_thickness
    screws = Holes(
        "guide_screw", press.frame.anvil_screws.size.clearance_hole, four(chamber.guide_centre, chamber.screw_offset)
    )
    lock = Holes("lock", LOCK_PIN, [(ZERO, -(chamber.drawer_outside + LOCK_KNOB) / 2)])
    ports = {
        "guide.0": Frame(-chamber.guide_outer, ZERO, top, axis=X),
        "guide.1": Frame(chamber.guide_inner, ZERO, top, axis=X),
        "stop": Frame(y=(chamber.drawer_outside + STOP) / 2, z=top),
    }
    face = rectangle(2 * columns.half_width, 2 * columns.half_depth)
    return plate("anvil", press.spec.frame_material, top, face, [_rod_holes(press), screws, lock], ports=ports)


def _head(press: Press) -> Part:
    columns, thickness, housing, bolts = (
        press.frame.columns,
        press.frame.head_thickness,
        press.spindle.housing,
        press.mount.head_bolts,
    )
    holes = [
        _rod_holes(press),
        Holes("bore", housing.diameter, [(ZERO, ZERO)]),
        Holes("housing_screw", housing.screws.size.diameter, housing_holes(housing).centres, tapped=True),
        Holes("pillar", press.guard.pillar_screws.size.diameter, press.guard.pillars, tapped=True),
    ]
    edge_holes = [
        tapped_hole(f"mount_bolt.{i}", bolts, Frame(x, columns.half_depth, thickness / 2, axis=Y))
        for i, x in enumerate(press.mount.head_bolt_xs)
    ]
    face = rectangle(2 * columns.half_width, 2 * columns.half_depth)
    ports = {"mount": Frame(y=columns.half_depth, axis=MINUS_Y)}
    return plate("head", press.spec.frame_material, thickness, face, holes, edge_holes=edge_holes, ports=ports)


def _base_plate(press: Press) -> Part:
    base = press.base
    face = rectangle(2 * base.foot_x + base.tube.side - 2 * FITTING_GAP, 2 * press.frame.columns.half_depth)
    ports = {f"foot.{i}": Frame(x) for i, x in enumerate((-base.foot_x, base.foot_x))}
    return plate(
        "base-plate", press.spec.frame_material, press.frame.base_thickness, face, [_rod_holes(press)], ports=ports
    )


def _centre_tubes(group: Group, press: Press, tubes: list[Placed]) -> None:
    """A ring pressed into each end centres a wide tube on its rod."""
    bore, hole = press.frame.columns.tube.bore, press.frame.columns.rod.clearance_hole
    if bore - hole < 2 * RUNNING_GAP:
        return
    length = press.frame.columns.rod.diameter
    ring = turned("column-ring", press.spec.frame_material, [Step("ring", bore, length)], [Step("bore", hole, length)])
    for tube in tubes:
        group.add(ring, tube.port("bottom"), "ring.start")
        group.add(ring, tube.port("top"), "ring.end")


def add_frame(group: Group, press: Press) -> tuple[Placed, Placed, Placed]:
    columns, steel, grade = press.frame.columns, press.spec.frame_material, press.spec.bolt_grade
    anvil = group.add(_anvil(press), ORIGIN, "top")
    column = round_tube("column", columns.tube, columns.length, steel)
    leg = round_tube("leg", columns.tube, columns.leg_length, steel)
    uppers = [group.add(column, anvil.port(f"column.{i}.top"), "bottom") for i in range(4)]
    lowers = [group.add(leg, anvil.port(f"column.{i}.bottom") * FLIP, "top") for i in range(4)]
    head = group.add(_head(press), uppers[0].port("top") * FLIP, "column.0.bottom")
    base = group.add(_base_plate(press), lowers[0].port("bottom"), "column.0.top")
    _centre_tubes(group, press, uppers + lowers)
    rod = threaded_rod(columns.rod, press.frame.rod_length, grade)
    for i in range(4):
        under = base.port(f"column.{i}.bottom")
        group.add(rod, under * Frame(z=columns.rod.nut_stack) * FLIP, "seat")
        add_nut(group, columns.rod, grade, under)
        add_nut(group, columns.rod, grade, head.port(f"column.{i}.top"))
    return anvil, head, base


def add_base(group: Group, press: Press, base_plate: Placed) -> None:
    base, steel = press.base, press.spec.frame_material
    side, length = base.tube.side, base.foot_length
    # A foot lies along y: its own z runs towards the front, and its own y is up.
    anchors = {
        f"anchor.{i}": (ANCHOR_HOLE, Frame(y=side / 2, z=z, axis=Y))
        for i, z in enumerate((0.75 * side, length - 0.75 * side))
    }
    ports = {
        "middle": Frame(y=side / 2, z=length / 2, axis=Y),
        "post": Frame(y=side / 2, z=length / 2 - base.post_y, axis=Y),
    }
    foot = square_tube("foot", base.tube, length, steel, anchors, ports)
    feet = [group.add(foot, base_plate.port(f"foot.{i}"), "middle") for i in range(2)]
    reach = base.post_x - base.foot_x
    outrigger = group.add(foot, feet[1].port("middle") * Frame(reach), "middle")
    spine = group.add(
        square_tube("spine", base.tube, reach - side, steel),
        feet[1].port("post") * Frame(side / 2, ZERO, -side / 2, axis=X),
    )
    bottom = -press.frame.anvil_thickness - press.frame.columns.leg_length - press.frame.base_thickness
    bolt_hole = base.post_bolts.size.clearance_hole
    holes = {f"bolt.{i}": (bolt_hole, Frame(y=side / 2, z=z - bottom, axis=Y)) for i, z in enumerate(base.post_rows)}
    post = group.add(
        square_tube("post", base.tube, base.post_top - bottom, steel, holes), outrigger.port("post"), "bottom"
    )
    group.weld(base_plate, *feet)
    group.weld(spine, feet[1], outrigger)
    group.weld(post, outrigger)
