"""A stepper motor behind its plate, with its pulley."""

from calcad.assemblies.joints import add_motor_pulley, fasten
from calcad.assemblies.model.layout import Group, Placed
from calcad.calc.core.units import Quantity
from calcad.calc.elements.pulley import Pulley
from calcad.calc.elements.stepper import Stepper
from calcad.calc.stock.fasteners import Fastening
from calcad.parts.frames import ZERO, Frame
from calcad.parts.outlines import four
from calcad.parts.plate import Holes
from calcad.parts.stepper import stepper


def stepper_holes(motor: Stepper, x: Quantity) -> list[Holes]:
    screws = [(x + dx, y) for dx, y in four(motor.hole_spacing / 2, motor.hole_spacing / 2)]
    hole = motor.screws.clearance_hole if motor.tapped else motor.screws.diameter
    return [Holes("pilot", motor.pilot, [(x, ZERO)]), Holes("motor_screw", hole, screws, tapped=not motor.tapped)]


def add_stepper(
    group: Group, motor: Stepper, plate: Placed, screws: Fastening, name: str, pulley: Pulley, lead: Quantity
) -> Placed:
    """Under a plate that has its holes. Returns the pulley, which stands `lead` off the motor's face."""
    at = plate.port("pilot.0.bottom") * Frame(axis=(0, 0, -1))
    placed = group.add(stepper(motor), at, "face")
    fasten(group, screws, *((plate, "motor_screw.{}.top") if motor.tapped else (placed, "hole.{}.bottom")), 4)
    return add_motor_pulley(group, name, pulley, placed, motor.key, at * Frame(z=lead))
