"""calc v-belt."""

from typing import Annotated

from calcad.calc.core.calculator import Calculator, need
from calcad.calc.core.errors import InputError, OutOfRange
from calcad.calc.core.inputs import Force, Length, Measure, Named, Number, Power, Speed, key
from calcad.calc.core.messages import message
from calcad.calc.core.units import DEGREE, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import belt_geometry as geometry
from calcad.calc.elements import belt_tension, motor, v_belt
from calcad.calc.elements.service_factor import LOAD_CLASSES, HoursADay, LoadClass, belt_service_factor
from calcad.calc.elements.v_belt import V_BELT, Belt, Section, find_belt

MOST_BELTS = 10

GROOVE_SPREAD = 4 * DEGREE  # between the grooves of small and large pulleys


class BeltCalculator(Calculator):
    worked_out = ("service_factor",)

    service_factor: Annotated[float | None, Number(1, 50)] = key(None, "On the power. Left out, the belt maker's")
    load_class: LoadClass = key("light", LOAD_CLASSES)
    hours_a_day: HoursADay = key(8, "That it runs")

    def _service_factor(self, sheet: Worksheet, belt: str) -> float:
        return belt_service_factor(
            sheet, belt=belt, load_class=self.load_class, hours=self.hours_a_day, given=self.service_factor
        )

    def _design_power(self, sheet: Worksheet, belt: str, power: Quantity) -> Quantity:
        return sheet.step("design_power", motor.design_power, power, self._service_factor(sheet, belt))

    def _state_service_factor(self, sheet: Worksheet, belt: str) -> None:
        """It stands among the inputs also when there is no power to put it on."""
        if self.service_factor is None and sheet.steps and "service_factor" not in sheet.steps:
            self._service_factor(sheet, belt)


class VBelt(BeltCalculator, name="v-belt"):
    """Length, centres, wrap, stock belt, rating, belt count and tensions."""

    driver_diameter: Length = key(None, "Datum diameter")
    driven_diameter: Length = key(None, "Datum diameter")
    centre_distance: Length = key(None, "Or give belt_length, or a stock belt")
    belt_length: Length = key(None, "Datum length")
    belt: Annotated[Belt | Section | None, Named(find_belt)] = key(None, 'A section, "A", or a stock belt, "A43"')
    speed: Speed = key(None, "Of the driver")
    power: Power = key(None, "To transmit")
    belts: Annotated[int | None, Number(1, MOST_BELTS, whole=True)] = key(None, "Left out, as many as the power needs")
    friction: Annotated[float, Number(0.01, 1)] = key(
        v_belt.USUAL_FRICTION,
        "Before the wedge action. Given, the tensions are those at the point of slip, not the makers'",
    )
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

    def _stock_belt(self, sheet: Worksheet, section: Section, d: Quantity, D: Quantity, length: Quantity) -> Quantity:
        """Returns its centre distance."""
        fitting = [belt for belt in v_belt.stock_belts(section) if belt.length > 3.15 * max(d, D)]
        stock = min(fitting or v_belt.stock_belts(section)[-1:], key=lambda belt: abs(belt.length - length))
        sheet.choose("belt", stock)
        remedy = message(
            "No stock {section} belt is near this length. Change the centres or the section.", section=section
        )
        sheet.check("stock_length", abs(stock.length - length), 0.06 * length, remedy)
        sheet.take("stock_length", stock.length, stock.source)
        centres = geometry.centre_distance(d, D, stock.length)
        return sheet.take("stock_centre_distance", centres, "its length, solved for C")

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(V_BELT)
        self._size(sheet)
        self._state_service_factor(sheet, "v")

    def _size(self, sheet: Worksheet) -> None:
        if not (
            given := need(sheet, "the belt", driver_diameter=self.driver_diameter, driven_diameter=self.driven_diameter)
        ):
            return
        d, D = given
        ratio = sheet.step("ratio", geometry.speed_ratio, d, D)
        if not (path := self._path(sheet, d, D)):
            return
        centres, length = path
        wrap = sheet.step("wrap_angle", geometry.wrap_angle, d, D, centres)
        section = self.belt.section if isinstance(self.belt, Belt) else self.belt
        rated, closest = False, centres
        if need(sheet, "the stock belt and its rating", belt=section) and section:
            rated = v_belt.check_pulley_size(sheet, section, min(d, D))
            closest = min(centres, self._stock_belt(sheet, section, d, D, length))
        # The stock belt must pass as well as the length that was asked for, so the shorter of the two is checked.
        least_wrap, least_length = geometry.wrap_angle(d, D, closest), geometry.belt_length(d, D, closest)
        sheet.check("pulleys_apart", (d + D) / 2, closest, "The pulleys would touch. Move them apart.")
        v_belt.check_wrap(sheet, least_wrap)
        if not (need(sheet, "speeds, rating and tensions", speed=self.speed) and self.speed):
            return
        output = sheet.step("driven_speed", geometry.driven_speed, self.speed, ratio)
        speed = sheet.step("belt_speed", geometry.belt_speed, d, self.speed)
        angle = self.groove_angle or (section.groove_angle(min(d, D)) if section else 38 * DEGREE)
        grip = sheet.step("tension_ratio", v_belt.tension_ratio, self.friction, wrap, angle)
        mass = self.belt_mass if self.belt_mass is not None else section.mass if section else Quantity(0, "kg/m")
        each = None
        if section:
            v_belt.check_speed(sheet, section, speed, least_length)
        if self.max_tension:
            whirl = sheet.step("centrifugal_tension", belt_tension.centrifugal_tension, mass, speed)
            sheet.check(
                "centrifugal_tension", 1.001 * whirl, self.max_tension, "Lower the belt's speed.", essential=True
            )
            each = sheet.step("power_per_belt", v_belt.friction_power, self.max_tension, whirl, grip, speed)
        elif section and rated and speed <= section.speed_limit:
            if self.groove_angle:
                remedy = "The catalog's rating holds only in the belt's own groove. For another, give max_tension."
                sheet.check("groove_angle", abs(angle - section.groove_angle(min(d, D))), GROOVE_SPREAD, remedy)
            each = v_belt.power_per_belt(sheet, section, min(d, D), max(self.speed, output), least_wrap, least_length)
        if not (given := need(sheet, "belt count and tensions", power=self.power)):
            return
        power = self._design_power(sheet, "v", given[0])
        count = v_belt.count_belts(sheet, power, each, self.belts, MOST_BELTS) if each else self.belts or 1
        if self.given("friction", "groove_angle", "max_tension"):
            belt_tension.slip_tensions(sheet, power, speed, wrap, grip, mass, count)
        else:
            v_belt.makers_tensions(sheet, power=power, speed=speed, wrap=wrap, mass=mass, count=count)
