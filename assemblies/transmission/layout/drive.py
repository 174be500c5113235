"""The motor on its slide, the belts, and the shafts that they turn."""

from calcad.assemblies.joints import add_belts, add_motor_pulley, driven_speed, fasten
from calcad.assemblies.model.layout import Group, Layout, Placed
from calcad.assemblies.model.motion import Travel, sliding
from calcad.assemblies.steppers import add_stepper, stepper_holes
from calcad.assemblies.transmission.layout.frame import RailHole
from calcad.assemblies.transmission.layout.shafts import add_line_shaft, bolt_blocks, shaft_frame
from calcad.assemblies.transmission.sizing import Transmission
from calcad.assemblies.transmission.sizing.drive import Drive
from calcad.assemblies.transmission.sizing.motor import half_width, slide_reach
from calcad.assemblies.transmission.sizing.rules import RIM, SET_BACK
from calcad.calc.elements.motor import Motor
from calcad.calc.stock.fasteners import fastening
from calcad.parts.frames import ZERO, Frame, Y
from calcad.parts.motor import iec_motor
from calcad.parts.outlines import four, rectangle
from calcad.parts.plate import Holes, plate


def drive_holes(drive: Drive) -> list[RailHole]:
    lines = [(drive.output, drive.output_at), (drive.counter, drive.counter_at)]
    holes = [RailHole(at, line.block.bolt_spacing, line.inset, line.bolts) for line, at in lines if line and at]
    driven = drive.driven
    return [
        *holes,
        RailHole(drive.motor_at, 2 * slide_reach(drive.seat.motor, driven.bolts)[0], driven.inset, driven.bolts),
    ]


def _add_motor(group: Group, sized: Transmission, side: int) -> Placed:
    """Returns its pulley. In the slide's own frame the motor's shaft points along +x."""
    drive, seat, steel = sized.drive, sized.drive.seat, sized.spec.frame_material
    motor, bolts, nose = seat.motor, drive.driven.bolts, drive.width / 2 - seat.inset
    to_bolts, to_edge = slide_reach(motor, bolts)
    holes = [Holes("bolt", bolts.clearance_hole, four(drive.width / 2 - drive.driven.inset, to_bolts))]
    if isinstance(motor, Motor):
        size = motor.frame
        middle = nose - size.shoulder_to_hole - size.holes_along / 2
        feet = [(middle + x, y) for x, y in four(size.holes_along / 2, size.holes_across / 2)]
        holes.append(Holes("foot", seat.screws.size.diameter, feet, tapped=True))
    face = rectangle(drive.width - 2 * SET_BACK, 2 * to_edge)
    at = Frame(y=drive.motor_at.y, side=(side, 0, 0))
    slide = group.add(plate("motor-plate", steel, seat.slide, face, holes), at)
    joint = fastening(bolts, sized.spec.bolt_grade, "hex", seat.slide + sized.frame.angle.thickness, nut=True)
    fasten(group, joint, slide, "bolt.{}.top", 4)
    if isinstance(motor, Motor):
        placed = group.add(
            iec_motor(motor, supply=seat.supply), at * Frame(nose, ZERO, seat.height, axis=(1, 0, 0), side=(0, -1, 0))
        )
        fasten(group, seat.screws, placed, "bolt.{}", 4)
        return add_motor_pulley(
            group, "motor-pulley", seat.pulley, placed, seat.pulley.hub.key, placed.port("shoulder")
        )
    assert seat.upright
    square = rectangle(2 * half_width(motor), 2 * half_width(motor))
    upright = group.add(
        plate("motor-upright", steel, seat.upright, square, stepper_holes(motor, ZERO)),
        at * Frame(nose, ZERO, seat.height, axis=(1, 0, 0)),
    )
    group.weld(upright, slide)
    lead = seat.inset + RIM - seat.pulley.boss_length
    return add_stepper(group, motor, upright, seat.screws, "motor-pulley", seat.pulley, lead)


def add_drive(layout: Layout, sized: Transmission) -> None:
    drive, belts = sized.drive, layout.group("belts")
    driver, prefix = _add_motor(layout.group("motor"), sized, -1 if drive.counter else 1), ""
    if drive.counter and drive.counter_at:
        group, prefix = layout.group("countershaft"), "second-"
        at = add_belts(belts, drive.first, driver, shaft_frame(drive.counter, drive.width, drive.counter_at, -1))
        names = "countershaft-large-pulley", "countershaft-small-pulley"
        small = add_line_shaft(
            group, drive.counter, at, driven_speed(layout, drive.first, driver, at), "countershaft", names
        )
        bolt_blocks(group, sized, drive.counter, drive.counter_at, sized.frame.angle)
        assert small
        driver = small
    group = layout.group("output")
    at = add_belts(belts, drive.last, driver, shaft_frame(drive.output, drive.width, drive.output_at, 1), prefix)
    add_line_shaft(
        group,
        drive.output,
        at,
        driven_speed(layout, drive.last, driver, at),
        "output-shaft",
        ("output-pulley", ""),
        "winding-roll",
    )
    bolt_blocks(group, sized, drive.output, drive.output_at, sized.frame.angle)
    stations = {"motor": drive.motor_at, "countershaft": drive.counter_at}
    movers = [sliding(layout.in_groups(name), Y, -at.back, at.forth) for name, at in stations.items() if at]
    layout.travels.append(Travel("tensioner", movers, working=False, removed=layout.in_groups("belts")))
