"""The base, the uprights, the guide rods between them, and the barrel in the front one."""

from calcad.assemblies.injection_drive.layout.axis import block_bores
from calcad.assemblies.injection_drive.sizing import InjectionDrive
from calcad.assemblies.injection_drive.sizing.frame import BASE_SCREWS, ROD_POCKET
from calcad.assemblies.joints import fasten
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.runners import add_runners
from calcad.calc.core.units import Quantity
from calcad.calc.elements.extruder import FLANGE_SCREWS
from calcad.parts import extruder
from calcad.parts.frames import MINUS_Y, MINUS_Z, ZERO, Direction, Frame, X, Z
from calcad.parts.outlines import polygon, rectangle
from calcad.parts.part import Part
from calcad.parts.plate import EdgeHole, Holes, plate, tapped_hole
from calcad.parts.roles import Hub, Pin
from calcad.parts.turned import Step, turned


def _blind(sized: InjectionDrive, thick: Quantity, face: Quantity, out: Direction) -> list[EdgeHole]:
    """An upright's holes for the base's screws, and its pockets for the rods."""
    bed, carriage, screws = sized.frame, sized.carriage, sized.frame.screws
    holes = [
        tapped_hole(f"base.{i}", screws, Frame(y, ZERO, thick / 2, axis=MINUS_Y)) for i, y in enumerate(bed.screw_ys)
    ]
    for i, y in enumerate((-carriage.rods_y, carriage.rods_y)):
        holes.append(
            EdgeHole(f"rod.{i}", carriage.bush.rod, ROD_POCKET, Frame(y, bed.axis, face, axis=out), tapped=False)
        )
    return holes


def _uprights(sized: InjectionDrive) -> tuple[Part, Part]:
    """In an upright's own frame y is up, and its rear face is the bottom."""
    bed, carriage, barrel, steel = sized.frame, sized.carriage, sized.melt.barrel, sized.spec.frame_material
    end, width, level = sized.push.end, 2 * carriage.half_width, bed.axis + carriage.offset
    through, blind = block_bores(sized.push, bed.axis)
    blind += _blind(sized, end.block, end.block, Z)
    ports = {"screw": Frame(y=bed.axis)}
    rear = plate(
        "rear-upright",
        steel,
        end.block,
        rectangle(width, sized.rear_height, ZERO),
        [through],
        edge_holes=blind,
        ports=ports,
    )
    tapped = [(x, level + y) for x, y in extruder.flange_holes(barrel).centres]
    holes = [
        Holes("bearing", end.bearing.outer, [(ZERO, bed.axis)]),
        Holes("barrel", barrel.diameter, [(ZERO, level)]),
        Holes("flange_screw", barrel.screws.diameter, tapped, tapped=True),
    ]
    face = rectangle(width, sized.front_height, ZERO)
    blind, ports = _blind(sized, bed.front, ZERO, MINUS_Z), {"barrel": Frame(y=level, z=bed.front)}
    return rear, plate("front-upright", steel, bed.front, face, holes, edge_holes=blind, ports=ports)


def add_frame(group: Group, sized: InjectionDrive) -> tuple[Placed, Placed]:
    bed, carriage, steel, first = sized.frame, sized.carriage, sized.spec.frame_material, sized.push.end.block
    half, length = carriage.half_width, sized.base_length
    screws = [(x, y) for x in (first / 2, length - bed.front / 2) for y in bed.screw_ys]
    face = polygon([(ZERO, -half), (length, -half), (length, half), (ZERO, half)])
    base = group.add(
        plate("base", steel, bed.base, face, [Holes("screw", bed.screws.size.clearance_hole, screws)]), Frame(), "top"
    )
    fasten(group, bed.screws, base, "screw.{}.bottom", 2 * BASE_SCREWS)
    rear, front = (
        group.add(part, Frame(x, axis=X)) for part, x in zip(_uprights(sized), (ZERO, length - bed.front), strict=True)
    )
    rod = turned(
        "guide-rod", sized.spec.shaft_material, [Step("rod", carriage.bush.rod, carriage.gap + 2 * ROD_POCKET)]
    ).acting(Pin())
    for i in range(2):
        group.add(rod, rear.port(f"rod.{i}") * Frame(z=-ROD_POCKET))
    add_runners(group, base, bed.runner, steel, -2 * bed.runner.side, sized.runner_length, half)
    return rear, front


def add_barrel(group: Group, sized: InjectionDrive, front: Placed) -> None:
    melt = sized.melt
    barrel = group.add(
        extruder.barrel(melt.barrel, melt.nozzle_screws.tapped_depth).acting(
            Hub(melt.barrel.bore - melt.flights.diameter, housed=True)
        ),
        front.port("barrel"),
        "flange.start",
    )
    fasten(group, melt.flange_screws, barrel, "flange_screw.{}.top", FLANGE_SCREWS)
    nozzle = group.add(
        extruder.nozzle(melt.barrel.nozzle(sized.spec.nozzle_orifice), melt.barrel.material),
        barrel.port("body.end"),
        "seat",
    )
    fasten(group, melt.nozzle_screws, nozzle, "screw.{}.top", FLANGE_SCREWS)
    hopper = group.add(extruder.hopper(melt.hopper, sized.spec.frame_material), barrel.port("hopper"), "seat")
    group.weld(hopper, barrel, kind="brazed")
