"""What a motor must suit: the pulley on its shaft, and the bolts that hold it."""

from calcad.calc.core.units import MM, Quantity, sqrt
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.key import KEY_MARGIN, check_key, size_key
from calcad.calc.elements.motor import Motor, MotorFrame
from calcad.calc.elements.motor_shaft import check_motor_shaft
from calcad.calc.elements.pulley import Pulley, check_set_screw, check_spokes, size_pulley
from calcad.calc.elements.stepper import Stepper
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.fasteners import Fastener, Fastening, Grade, fastener_for_hole, fastening
from calcad.calc.stock.materials import Material
from calcad.calc.strength import bolt

OVERHANG = "The belts pull beyond the end of the motor's shaft. Use fewer or narrower belts, or a larger motor."
HEX_KEY_RADIUS = 0.6  # of its size across the flats
RUNNING_GAP = 1.5 * MM  # between a pulley and the screw heads behind it


def fit_iec_pulley(sheet: Worksheet, motor: Motor, stage: BeltStage, metal: Material, safety: float) -> Pulley:
    """Its boss stands against the motor's shoulder."""
    frame, seat = sheet.cite(motor.frame), sheet.section("motor_pulley")
    torque = seat.take("torque", stage.driver_torque, "the belt's")
    room = frame.shaft_length - 2 * KEY_MARGIN
    key = size_key(sheet.section("motor_key"), torque, frame.shaft_diameter, [metal], safety, room, room)
    pulley = size_pulley(seat, stage.driver, key, metal)
    seat.check("overhang", pulley.load_plane, frame.shaft_length, OVERHANG)
    check_motor_shaft(
        sheet.section("motor"), motor, load=stage.shaft_load, position=pulley.load_plane, speed=stage.driver_speed
    )
    check_spokes(seat, pulley, torque, safety)
    return pulley


def check_foot_bolts(
    sheet: Worksheet, frame: MotorFrame, pulley: Pulley, pull: Quantity, weight: Quantity, grade: Grade, safety: float
) -> Fastener:
    bolts = fastener_for_hole(frame.foot_hole)
    arm = pulley.load_plane + frame.shoulder_to_hole + frame.holes_along / 2
    diagonal = sqrt(frame.holes_across**2 + frame.holes_along**2)
    turning = sheet.step("turning", bolt.circle_shear, pull * arm, diagonal, 4)
    shear = sheet.rule("shear", turning + (pull + weight) / 4, "all shares taken as acting one way")
    tension = sheet.rule(
        "tension",
        frame.shaft_height * (pull / frame.holes_across + weight / frame.holes_along) / 2,
        "pull and weight both tip the motor",
    )
    bolt.check_grip(sheet, bolts, grade, tension, shear, safety, "Use a higher bolt_grade or a larger motor pulley.")
    return bolts


def face_plates(motor: Stepper) -> list[Quantity]:
    """Design rule: a stepper's plate is at least a fifteenth of its face thick."""
    return thicknesses(motor.face / 15)[:4]


def face_screws(motor: Stepper, grade: Grade, plate: Quantity) -> Fastening:
    """Through the plate into a tapped motor, or else through its flange into the plate: no spanner fits beside it."""
    return fastening(motor.screws, grade, "socket", plate if motor.tapped else motor.flange)


def fit_stepper_pulley(
    sheet: Worksheet, motor: Stepper, stage: BeltStage, metal: Material, safety: float, rim: Quantity
) -> tuple[Pulley, Quantity]:
    """`rim` is the least distance from the motor's face to the pulley's rim. Returns that of its boss too."""
    key, torque = sheet.cite(motor).key, stage.driver_torque
    pulley = size_pulley(sheet, stage.driver, key or motor.shaft_diameter, metal)
    lead = sheet.rule("lead", max(motor.pilot_height + MM, rim - pulley.boss_length), "clears the pilot and the screws")
    sheet.check("overhang", lead + pulley.load_plane, motor.shaft_length, OVERHANG)
    remedy = "The pulley's boss does not pass the motor's plate. Use a larger motor."
    sheet.check("boss", pulley.hub.diameter + 2 * MM, motor.pilot, remedy, essential=True)
    if motor.tapped:  # its screws go in from the pulley's side
        reach = motor.hole_spacing / 2**0.5 - HEX_KEY_RADIUS * motor.screws.socket_across_flats
        remedy = "The pulley covers the motor's screws. Use fewer teeth, or a larger motor."
        sheet.check("motor_screws", pulley.outer_diameter / 2, reach, remedy)
    if key:
        hidden = max(lead - motor.key_start, motor.key_start + key.length - lead - pulley.hub_length, 0 * MM)
        check_key(sheet.within("key"), torque, key, [metal], safety, hidden)
    else:
        check_set_screw(sheet, pulley.hub, torque, safety)
    return pulley, lead
