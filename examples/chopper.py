"""A grass chopper: a disc with two blades, overhung on a belt-driven shaft. Try: calcad build examples/chopper.py"""

from typing import Annotated

from calcad import kit
from calcad.kit import MM, ZERO, Measure, Quantity, key, parts


class Duty(kit.DriveInputs):
    power: Annotated[Quantity, Measure("power", "0.25 kW", "4 kW")] = key("1.1 kW", "Of the motor")
    speed: Annotated[Quantity, Measure("speed", "300 rpm", "1400 rpm")] = key("700 rpm", "Of the disc")
    disc_diameter: Annotated[Quantity, Measure("length", "300 mm", "600 mm")] = key("400 mm", "Over the blades")
    cutting_force: Annotated[Quantity, Measure("force", "10 N", "3 kN")] = key("300 N", "On one blade")
    height: Annotated[Quantity, Measure("length", "300 mm", "1000 mm")] = key("600 mm", "Of the stand")


BLADE_THICKNESS = 6 * MM
OPENING = 32 * MM  # in the rotor's cover. Each gets a tube that keeps fingers out


@kit.machine(
    "chopper",
    "grass chopper",
    not_checked=["output of the chopper", "a counter-blade, and the gap to it"],
)
def chopper(machine: kit.Draft, duty: Duty) -> None:
    # A blade is described where it lies on the disc, with the disc's axis at the origin.
    outer = duty.disc_diameter / 2 - 5 * MM
    inner = outer - 100 * MM
    screws = machine.add(kit.BoltedJoint("blade_screws", size="M10", grip=BLADE_THICKNESS))
    holes = screws.clearance_holes("screw", [(inner + 20 * MM, ZERO), (outer - 20 * MM, ZERO)])
    outline = parts.polygon([(inner, -20 * MM), (outer, -20 * MM), (outer, 20 * MM), (inner, 20 * MM)])
    blade = parts.plate("blade", kit.stock_sizes.material("C45"), BLADE_THICKNESS, outline, [holes])

    disc = kit.Rotor(
        diameter=duty.disc_diameter,
        thickness=12 * MM,
        force=duty.cutting_force,
        blade=blade,
        blade_screws=screws,
    )
    drive = machine.add(
        kit.Drive(
            power=duty.power,
            speed=duty.speed,
            stages=[kit.VBelt(centres=500 * MM)],
            driven=kit.Shaft(overhung=disc, frame_width=350 * MM),
        )
    )
    feed = parts.Holes("feed", OPENING, [(ZERO, (inner + outer) / 2)])
    outlet = parts.Holes("outlet", OPENING, [(ZERO, OPENING / 2 - outer)])
    guard = machine.add(kit.Guard(around=drive, openings=[feed, outlet]))
    machine.add(kit.Stand(carries=[drive, guard], height=duty.height))
