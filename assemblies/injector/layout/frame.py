"""The base on its runners, and the two columns between their foot and the head."""

from calcad.assemblies.injector.sizing import Injector
from calcad.assemblies.injector.sizing.barrel import COLLAR
from calcad.assemblies.injector.sizing.frame import SLIT
from calcad.assemblies.joints import fasten
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.runners import add_runners
from calcad.calc.core.units import Quantity
from calcad.parts.frames import ZERO, Frame
from calcad.parts.outlines import polygon
from calcad.parts.part import Part
from calcad.parts.plate import EdgeHole, Holes, plate, tapped_hole
from calcad.parts.roles import Pin
from calcad.parts.tube import round_tube


def _pinched(sized: Injector, name: str, front: Quantity, holes: list[Holes]) -> Part:
    pinch, size = sized.pinch, sized.pinch.screws.size
    half, middle, slits, blind = pinch.half_width, pinch.thickness / 2, [], []
    for i, way in enumerate((1, -1)):
        low, high = sorted((way * pinch.y - SLIT / 2, way * pinch.y + SLIT / 2))
        slits.append(polygon([(-pinch.rear, low), (ZERO, low), (ZERO, high), (-pinch.rear, high)]))
        outside, inside = (Frame(pinch.screw_x, way * y, middle, axis=(0, way, 0)) for y in (half, pinch.y - SLIT / 2))
        blind.append(EdgeHole(f"pinch.{i}", size.clearance_hole, half - pinch.y, outside, tapped=False))
        blind.append(tapped_hole(f"thread.{i}", pinch.screws, inside))
    face = polygon([(-pinch.rear, -half), (front, -half), (front, half), (-pinch.rear, half)])
    columns = Holes("column", pinch.tube.diameter, [(ZERO, pinch.y), (ZERO, -pinch.y)])
    return plate(
        name, sized.spec.frame_material, pinch.thickness, face, [columns, *holes], windows=slits, edge_holes=blind
    )


def add_frame(group: Group, sized: Injector) -> tuple[Placed, Placed]:
    """Returns the base and the head."""
    pinch, stack, bed, steel = sized.pinch, sized.stack, sized.base, sized.spec.frame_material
    half = bed.half_width
    face = polygon([(-bed.rear, -half), (bed.front, -half), (bed.front, half), (-bed.rear, half)])
    base = group.add(plate("base", steel, bed.thickness, face), Frame(), "top")
    add_runners(group, base, bed.runner, steel, bed.toe - bed.runner_length, bed.runner_length, half)
    foot = group.add(_pinched(sized, "column-foot", pinch.half_width - pinch.y, []), Frame())
    group.weld(foot, base, kind="fillet, clear of the slits")
    bore = Holes("barrel", sized.heated.diameter + sized.heated.play, [(stack.line, ZERO)])
    head = group.add(
        _pinched(sized, "head", stack.line + sized.heated.diameter / 2 + 2 * COLLAR, [bore]), Frame(z=stack.head)
    )
    column = round_tube("column", pinch.tube, sized.column + pinch.thickness, sized.spec.column_material).acting(Pin())
    for way in (1, -1):
        group.add(column, Frame(y=way * pinch.y))
    for block in (foot, head):
        fasten(group, pinch.screws, block, "pinch.{}", 2)
    return base, head
