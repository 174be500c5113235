"""calc v-belt and calc motor."""

from typing import Annotated

from calcad.calc import belt_geometry as geometry
from calcad.calc import belt_tension, motor, shaft, v_belt
from calcad.calc.errors import InputError, OutOfRange
from calcad.calc.inputs import Factor, Force, Length, Measure, Named, Number, Power, Speed, key
from calcad.calc.motor import MOTORS, Motor, find_motor
from calcad.calc.units import DEGREE, Quantity
from calcad.calc.v_belt import Belt, Section, find_belt
from calcad.calc.worksheet import Worksheet
from calcad.calculators.base import Calculator, need

MOST_BELTS = 10


class VBelt(Calculator):
    """Length, centres, wrap, stock belt, rating, belt count and tensions."""

    driver_diameter: Length = key(None, "Datum diameter")
    driven_diameter: Length = key(None, "Datum diameter")
    centre_distance: Length = key(None, "Or give belt_length, or a stock belt")
    belt_length: Length = key(None, "Datum length")
    belt: Annotated[Belt | Section | None, Named(find_belt)] = key(None, 'A section, "A", or a stock belt, "A43"')
    speed: Speed = key(None, "Of the driver")
    power: Power = key(None, "To transmit")
    service_factor: Factor = key(1.1, "On the power")
    belts: Annotated[int | None, Number(1, MOST_BELTS, whole=True)] = key(None, "Left out, as many as the power needs")
    friction: Annotated[float, Number(0.01, 1)] = key(0.15, "Between belt and groove, before the wedge action")
    groove_angle: Annotated[Quantity | None, Measure("angle", "20 deg", "180 deg")] = key(
        None, "Left out, the section's, or 38 deg"
    )
    belt_mass: Annotated[Quantity | None, Measure("mass per length", "0 kg/m", "100 kg/m")] = key(
        None, "Left out, the section's, or none"
    )
    max_tension: Force = key(None, "Rates one belt by friction, in place of the catalog's rating")

    def _path(self, sheet: Worksheet, d: Quantity, D: Quantity) -> tuple[Quantity, Quantity] | None:
        self.one_of("centre_distance", "belt_length")
        length, source = self.belt_length, "input"
        if isinstance(self.belt, Belt):
            if length or self.centre_distance:
                raise InputError(
                    f"belt {self.belt} fixes the length and the centres: give only its section, or leave them out"
                )
            length, source = self.belt.length, self.belt.source
        try:
            if length:
                centres = sheet.take(
                    "centre_distance", geometry.centre_distance(d, D, length), "the belt length, solved for C"
                )
                return centres, sheet.take("belt_length", length, source)
            if given := need(sheet, "the belt's path", centre_distance_or_belt_length=self.centre_distance):
                return sheet.take("centre_distance", given[0], source), sheet.step(
                    "belt_length", geometry.belt_length, d, D, given[0]
                )
        except OutOfRange as error:
            raise InputError(f"{'belt_length' if length else 'centre_distance'}: {error}. Increase it.") from None
        return None

    def run(self, sheet: Worksheet) -> None:
        if not (
            given := need(sheet, "the belt", driver_diameter=self.driver_diameter, driven_diameter=self.driven_diameter)
        ):
            return
        d, D = given
        ratio = sheet.step("ratio", geometry.speed_ratio, d, D)
        if not (path := self._path(sheet, d, D)):
            return
        centres, length = path
        sheet.check("pulleys_apart", (d + D) / 2, centres, "The pulleys would touch. Move them apart.")
        wrap = sheet.step("wrap_angle", geometry.wrap_angle, d, D, centres)
        v_belt.check_wrap(sheet, wrap)
        section = self.belt.section if isinstance(self.belt, Belt) else self.belt
        rated = False
        if need(sheet, "the stock belt and its rating", belt=section) and section:
            rated = v_belt.check_pulley_size(sheet, section, min(d, D))
            fitting = [belt for belt in v_belt.stock_belts(section) if belt.length > 3.15 * max(d, D)]
            stock = min(fitting or v_belt.stock_belts(section)[-1:], key=lambda belt: abs(belt.length - length))
            sheet.choose("belt", stock)
            remedy = f"No stock {section} belt is near this length. Change the centres or the section."
            sheet.check("stock_length", abs(stock.length - length), 0.06 * length, remedy)
            sheet.take("stock_length", stock.length, stock.source)
            sheet.take(
                "stock_centre_distance", geometry.centre_distance(d, D, stock.length), "its length, solved for C"
            )
        if not (need(sheet, "speeds, rating and tensions", speed=self.speed) and self.speed):
            return
        output = sheet.step("driven_speed", geometry.driven_speed, self.speed, ratio)
        speed = sheet.step("belt_speed", geometry.belt_speed, d, self.speed)
        angle = self.groove_angle or (section.groove_angle(min(d, D)) if section else 38 * DEGREE)
        grip = sheet.step("tension_ratio", v_belt.tension_ratio, self.friction, wrap, angle)
        mass = self.belt_mass if self.belt_mass is not None else section.mass if section else Quantity(0, "kg/m")
        each = None
        if section:
            sheet.check("belt_speed", speed, section.speed_limit, "Use a smaller driving pulley.")
        if self.max_tension:
            whirl = sheet.step("centrifugal_tension", belt_tension.centrifugal_tension, mass, speed)
            sheet.check(
                "centrifugal_tension", 1.001 * whirl, self.max_tension, "Lower the belt's speed.", essential=True
            )
            each = sheet.step("power_per_belt", v_belt.friction_power, self.max_tension, whirl, grip, speed)
        elif section and rated and speed <= section.speed_limit:
            each = v_belt.power_per_belt(sheet, section, min(d, D), max(self.speed, output), wrap, length)
        if given := need(sheet, "belt count and tensions", power=self.power):
            power = sheet.step("design_power", motor.design_power, given[0], self.service_factor)
            count = v_belt.count_belts(sheet, power, each, self.belts, MOST_BELTS) if each else self.belts or 1
            belt_tension.tensions(sheet, power, speed, wrap, grip, mass, count)


class MotorChoice(Calculator):
    """The smallest IEC motor for a load."""

    power: Power = key(None, "At the driven shaft. Or give torque and speed")
    torque: Annotated[Quantity | None, Measure("torque", "0.001 N*m", "1000 kN*m")] = key(None, "At the driven shaft")
    speed: Speed = key(None, "Of the driven shaft")
    service_factor: Factor = key(1.1, "On the power")
    efficiency: Annotated[float, Number(0.01, 1)] = key(1, "Of the drive between motor and load")
    motor: Annotated[Motor | None, Named(find_motor)] = key(None, 'One to verify, such as "1.1 kW"')

    def run(self, sheet: Worksheet) -> None:
        self.one_of("power", "torque")
        power = self.power
        if not power and (given := need(sheet, "the power", power_or_torque=self.torque, speed=self.speed)):
            power = sheet.step("power", shaft.power_from_torque, given[0], given[1])
        if not power:
            return
        needed = sheet.step("design_power", motor.design_power, power, self.service_factor)

        def verify(sheet: Worksheet, chosen: Motor) -> None:
            motor.check_motor(sheet, chosen, needed, self.efficiency)
            sheet.take("motor_speed", chosen.speed, chosen.source)
            sheet.step("rated_torque", shaft.torque_from_power, chosen.power, chosen.speed)

        sheet.pick("motor", self.motor, MOTORS.rows, verify)
