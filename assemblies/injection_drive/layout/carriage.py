"""The carriage's block, with the ball nut and the guide bushes."""

from calcad.assemblies.injection_drive.layout.axis import block_bores
from calcad.assemblies.injection_drive.sizing import InjectionDrive
from calcad.assemblies.injection_drive.sizing.carriage import BUSH_SCREWS, Bush
from calcad.assemblies.joints import fasten
from calcad.assemblies.model.layout import Group, Placed
from calcad.calc.core.units import MM, Quantity
from calcad.calc.elements.ball_screw import NUT_SCREWS
from calcad.calc.stock.materials import Material
from calcad.parts.ball_screw import ball_nut, nut_holes
from calcad.parts.colours import BRONZE, STEEL
from calcad.parts.frames import MINUS_Z, ZERO, Frame
from calcad.parts.outlines import rectangle
from calcad.parts.part import Part
from calcad.parts.plate import Holes, plate, tapped_hole
from calcad.parts.roles import Hub
from calcad.parts.turned import HoleCircle, Step, turned


def _bush(bush: Bush, metal: Material, block: Quantity) -> tuple[Part, HoleCircle]:
    seat, flange = bush.behind + block, bush.screws.grip
    holes = HoleCircle("screw", BUSH_SCREWS, bush.circle, bush.screws.size.clearance_hole, seat, seat + flange)
    outside = [
        Step("seat", bush.diameter, seat),
        Step("flange", bush.flange, flange),
        Step("nose", bush.diameter, bush.length - seat - flange),
    ]
    bore = [
        Step("rear", bush.rod, bush.rod),
        Step("relief", bush.rod + MM, bush.length - 2 * bush.rod),
        Step("front", bush.rod, bush.rod),
    ]
    return turned("guide-bush", metal, outside, bore, holes=[holes], colour=BRONZE).acting(Hub(housed=True)), holes


def add_carriage(group: Group, sized: InjectionDrive, rear: Placed) -> Placed:
    """In the block's own frame the ball screw is at the origin, y is up, and its rear face is the bottom."""
    carriage, spec, thick, nut_screws = sized.carriage, sized.spec, sized.turn.end.block, sized.carriage.nut_screws
    bush, circle = _bush(carriage.bush, spec.bush_material, thick)
    rods, screws = [(-carriage.rods_y, ZERO), (carriage.rods_y, ZERO)], carriage.bush.screws
    through, blind = block_bores(sized.turn, carriage.offset)
    for i, (x, y) in enumerate(nut_holes(sized.screw)):
        blind.append(tapped_hole(f"nut_screw.{i}", nut_screws, Frame(x, y, ZERO, axis=MINUS_Z)))
    for i, (x, y) in enumerate((rod + dx, dy) for rod, _ in rods for dx, dy in circle.centres):
        blind.append(tapped_hole(f"bush_screw.{i}", screws, Frame(x, y, thick)))
    part = plate(
        "carriage",
        spec.carriage_material,
        thick,
        rectangle(2 * carriage.half_width, carriage.below + carriage.offset + carriage.above, -carriage.below),
        [through, Holes("nut", sized.screw.nut_diameter, [(ZERO, ZERO)]), Holes("bush", carriage.bush.diameter, rods)],
        edge_holes=blind,
        ports={"screw": Frame(y=carriage.offset)},
        colour=STEEL,
    )
    block = group.add(
        part, rear.port("screw") * Frame(z=sized.push.end.block + carriage.parked + spec.pose * spec.travel)
    )
    fasten(group, nut_screws, group.add(ball_nut(sized.screw), block.port("bottom"), "seat"), "screw.{}", NUT_SCREWS)
    for i in range(2):
        fasten(group, screws, group.add(bush, block.port(f"bush.{i}.top"), "flange.start"), "screw.{}.top", BUSH_SCREWS)
    return block
