"""calc heating, calc cooling and calc vacuum."""

from typing import Annotated

from calcad.calc.core.calculator import Calculator, need
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Length, Measure, Named, Number, OneOf, Power, Stress, key
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Quantity, show, show_celsius
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.materials import Metal, thermal
from calcad.calc.stock.plastics import PLASTICS, Plastic
from calcad.calc.thermal import heat, vacuum
from calcad.calc.thermal.conduction import METHOD, MOULD_CONTACT, PLATEN_CONTACT, Layer, Stack, Surroundings
from calcad.calc.thermal.convection import Air, Facing, natural_convection, plate_length
from calcad.calc.thermal.heat import COOLING, HEATING
from calcad.calc.thermal.heater import EMISSIVITY
from calcad.calc.thermal.vacuum import ATMOSPHERE, CORNER_RADII, PORT_SPEED, PUMP_VACUUM, VACUUM_FORMING, Cavity

TEMPERATURE = Measure("temperature", "-50 °C", "1500 °C")
Temperature = Annotated[Quantity | None, TEMPERATURE]
Time = Annotated[Quantity | None, Measure("time", "0.001 s", "1000 h")]
Conductivity = Annotated[Quantity | None, Measure("conductivity", "0.001 W/m/K", "1000 W/m/K")]
Coefficient = Annotated[Quantity | None, Measure("heat transfer coefficient", "0.01 W/m2/K", "1e6 W/m2/K")]
Mass = Annotated[Quantity | None, Measure("mass", "0.001 g", "100 t")]


class _Sheet(Calculator):
    material: Annotated[Plastic | None, Named(PLASTICS.find)] = key(None, "PET, HIPS, PP, ABS or PVC")
    length: Length = key(None, "Of the sheet")
    width: Length = key(None, "Of the sheet")
    thickness: Length = key(None, "Of the sheet")
    density: Annotated[Quantity | None, Measure("density", "1 kg/m3", "25000 kg/m3")] = key(
        None, "Left out, the material's"
    )

    def own(self, sheet: Worksheet, name: str) -> Quantity | None:
        """As stated, or else the material's."""
        stated: Quantity | None = getattr(self, name)
        return stated or (getattr(sheet.cite(self.material), name) if self.material else None)


class _Warm(_Sheet):
    specific_heat: Annotated[Quantity | None, Measure("specific heat", "10 J/kg/K", "20000 J/kg/K")] = key(
        None, "Left out, the material's"
    )
    conductivity: Conductivity = key(None, "Left out, the material's")
    air_temperature: Annotated[Quantity, TEMPERATURE] = key("25 °C", "Of the room")

    def layer(self, sheet: Worksheet, what: str, start: Quantity) -> Layer | None:
        figures = {
            f"{name}_or_material": self.own(sheet, name) for name in ("conductivity", "density", "specific_heat")
        }
        given = need(sheet, what, thickness=self.thickness, **figures)
        return Layer(given[0], given[1], given[2], given[3], start) if given else None


class Heating(_Warm, name="heating"):
    """Energy and power to heat a sheet, and conduction through platen and sheet, steady and transient."""

    mass: Mass = key(None, "In place of the sheet's sizes and density")
    temperature: Temperature = key(None, "To reach, from the air's. Left out, the material's forming temperature")
    time: Time = key(None, "To reach it in")
    platen_temperature: Temperature = key(None, "At the heater's side")
    platen_thickness: Length = key(None, "Between heater and sheet")
    platen_material: Metal = key(None, "From the thermal_metals catalog")
    platen_conductivity: Conductivity = key(None, "Left out, its material's")
    power: Power = key(None, "That flows through both, for the steady state. Left out, what heats the sheet")
    contact: Coefficient = key(None, "Between platen and sheet, for the transient. Left out, 600 W/m2/K")

    def _energy(self, sheet: Worksheet, area: Quantity | None, target: Quantity | None) -> Quantity | None:
        mass = self.mass
        if not mass and (
            given := need(
                sheet,
                "the mass",
                length_or_mass=self.length,
                width=self.width,
                thickness=self.thickness,
                density_or_material=self.own(sheet, "density"),
            )
        ):
            assert area
            mass = sheet.step("mass", heat.slab_mass, area, given[2], given[3])
        if not (
            mass
            and (
                given := need(
                    sheet, "the heat", specific_heat_or_material=self.own(sheet, "specific_heat"), temperature=target
                )
            )
        ):
            return None
        warming = mass, given[0], given[1], self.air_temperature
        if self.material and self.air_temperature < self.material.melting_point <= given[1]:
            energy = sheet.step("heat", heat.melting_heat, *warming, sheet.cite(self.material).fusion)
        else:
            energy = sheet.step("heat", heat.sensible_heat, *warming)
        if self.material:
            sheet.settles("fusion")
        return (
            sheet.step("power", heat.mean_power, energy, self.time)
            if need(sheet, "the power", time=self.time) and self.time
            else None
        )

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(HEATING)
        self.smaller("air_temperature", "temperature")
        self.smaller("air_temperature", "platen_temperature")
        area = self.length * self.width if self.length and self.width else None
        target = self.temperature or (self.material.forming if self.material else None)
        if target and target <= self.air_temperature:
            raise InputError("air_temperature is above the material's forming temperature: give less, or a temperature")
        if self.material and (hottest := self.platen_temperature or self.temperature):
            remedy = message(
                "{material} scorches or sticks above {hottest}.",
                material=self.material,
                hottest=show_celsius(self.material.hottest),
            )
            sheet.check("scorch", hottest, self.material.hottest, remedy, advisory=True)
        power, hot = self._energy(sheet, area, target), self.platen_temperature
        metal = self.platen_conductivity or (
            sheet.cite(thermal(self.platen_material)).conductivity if self.platen_material else None
        )
        walls = {"platen_thickness": self.platen_thickness, "platen_conductivity_or_platen_material": metal}
        if given := need(
            sheet,
            "the steady state",
            **walls,
            thickness=self.thickness,
            conductivity_or_material=self.own(sheet, "conductivity"),
            length_and_width=area,
        ):
            resistance = sheet.step("resistance", heat.series_resistance, *given)
            if given := need(sheet, "the steady far face", platen_temperature=hot, power_or_time=self.power or power):
                self._steady(sheet, hot=given[0], power=given[1], resistance=resistance, target=target)
        if (
            need(sheet, "the transient", platen_temperature=hot)
            and hot
            and (layer := self.layer(sheet, "the transient", self.air_temperature))
        ):
            self._transient(sheet, layer, hot, target)

    def _on_platen(self, layer: Layer, hot: Quantity) -> Stack:
        contact = self.contact or PLATEN_CONTACT
        return Stack([layer], contact, Surroundings(contact, hot), None)

    def _warms_in_time(self, hot: Quantity, target: Quantity | None) -> bool:
        layer = self.layer(Worksheet(), "the transient", self.air_temperature)
        return bool(layer and self.time and target and self._on_platen(layer, hot).far_face(self.time) >= target)

    def _steady(
        self, sheet: Worksheet, *, hot: Quantity, power: Quantity, resistance: Quantity, target: Quantity | None
    ) -> None:
        drop, most = (power * resistance).to("K"), hot - self.air_temperature
        # Heat that warms the sheet does not cross all of it, so a time may do although its power could not flow.
        decides = bool(self.power) or not self._warms_in_time(hot, target)
        remedy = "So much power cannot flow through. Allow more time."
        sheet.check("steady", drop, most, remedy, essential=decides, advisory=not decides)
        if drop <= most:
            sheet.step("steady_far_face", heat.far_face_temperature, hot, power, resistance)

    def _transient(self, sheet: Worksheet, layer: Layer, hot: Quantity, target: Quantity | None) -> None:
        sheet.note("In the transient the platen's face keeps its temperature, and the far face loses nothing.")
        stack = self._on_platen(layer, hot)
        if self.time:
            sheet.take("far_face", stack.far_face(self.time), METHOD)
        if target:
            needed = stack.time_until(lambda time: stack.far_face(time) >= target)
            sheet.check(
                "hot_enough", needed is None, 0, "The far face never gets there. Use a hotter platen.", essential=True
            )
            assert needed is not None
            sheet.take("time_needed", needed, METHOD)
            if self.time:
                sheet.check(
                    "time",
                    needed,
                    self.time,
                    message("Allow {needed}, or use a hotter platen.", needed=show(needed, 3)),
                )


class Cooling(_Warm, name="cooling"):
    """Natural convection by the correlation that fits, and the cooling of a body in air or of a sheet on a mould."""

    temperature: Temperature = key(None, "At the start. Left out, the material's forming temperature")
    target: Temperature = key(None, "To cool to. Left out, the material's demoulding temperature")
    time: Time = key(None, "To find the temperature after")
    facing: Annotated[Facing, OneOf("up", "down", "side")] = key("up", "Of the one face that the air cools")
    characteristic_length: Length = key(None, "Left out, area over perimeter; for a side, its width, taken as upright")
    convection: Coefficient = key(None, "In place of working it out")
    air_viscosity: Annotated[Quantity | None, Measure("kinematic viscosity", "0.01 mm2/s", "1e5 mm2/s")] = key(
        None, "Left out, air's at the film temperature"
    )
    air_conductivity: Conductivity = key(None, "Likewise")
    prandtl: Annotated[float | None, Number(0.01, 10000)] = key(None, "Likewise")
    emissivity: Annotated[float, Number(0, 1)] = key(EMISSIVITY, "Of the face. About 0.1 for bright metal")
    mould_temperature: Temperature = key(None, "Cools the other face on a mould")
    contact: Coefficient = key(None, "With the mould. Left out, 500 W/m2/K")

    def _in_air(self, sheet: Worksheet, start: Quantity) -> Quantity | None:
        if self.convection:
            return self.convection
        length = self.characteristic_length or (self.width if self.facing == "side" else None)
        if not length and (
            given := need(sheet, "convection", length_or_characteristic_length=self.length, width=self.width)
        ):
            length = sheet.step("characteristic_length", plate_length, *given)
        air = Air(self.air_viscosity, self.air_conductivity, self.prandtl)
        return natural_convection(sheet, self.facing, length, start, self.air_temperature, air) if length else None

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(COOLING)
        start, air = self.temperature or (self.material.forming if self.material else None), self.air_temperature
        target = self.target or (self.material.demould if self.material else None)
        if not (need(sheet, "cooling", temperature_or_material=start) and start):
            return
        if self.contact and not self.mould_temperature:
            raise InputError("contact is that with a mould: give mould_temperature too")
        if start <= air:
            raise InputError("temperature must be above air_temperature: correct one of them")
        if target and not min(air, self.mould_temperature or air) < target < start:
            raise InputError(
                "target must lie between the surroundings and the temperature at the start: give one that does"
            )
        if not (coefficient := self._in_air(sheet, start)):
            return
        if self.length and self.width:
            self._losses(sheet, coefficient, self.length * self.width, start)
        if not (layer := self.layer(sheet, "the cooling time", start)):
            return
        biot = sheet.step("biot", heat.biot_number, coefficient, layer.thickness, layer.conductivity)
        if self.mould_temperature or biot > heat.MOST_LUMPED_BIOT:
            self._through(sheet, layer, Surroundings(coefficient, air), target)
            return
        constant = sheet.step(
            "time_constant", heat.time_constant, layer.density, layer.specific_heat, layer.thickness, coefficient
        )
        sheet.note(
            "The coefficient is held at its first value, and radiation is left out. "
            "For a body, thickness is its volume over its area."
        )
        if self.time:
            sheet.step("end_temperature", heat.lumped_temperature, start, air, self.time, constant)
        if need(sheet, "the cooling time", target=target) and target:
            sheet.step("time_needed", heat.lumped_time, start, target, air, constant)

    def _losses(self, sheet: Worksheet, convection: Quantity, area: Quantity, start: Quantity) -> None:
        air = self.air_temperature
        carried = sheet.step("loss", heat.surface_loss, convection, area, start, air)
        radiation = sheet.step("radiation", heat.radiation_coefficient, self.emissivity, start, air)
        radiated = sheet.step("radiation_loss", heat.surface_loss, radiation, area, start, air)
        sheet.take("total_loss", carried + radiated, "convection and radiation")
        sheet.note("loss is by convection alone. A heater must make up total_loss, which has the radiation too.")

    def _through(self, sheet: Worksheet, layer: Layer, air: Surroundings, target: Quantity | None) -> None:
        contact = self.contact or MOULD_CONTACT
        stack = Stack(
            [layer], contact, Surroundings(contact, self.mould_temperature) if self.mould_temperature else None, air
        )
        if self.time:
            sheet.take(
                "end_temperature", stack.hottest(self.time), message("{source}; its hottest plane", source=METHOD)
            )
        if need(sheet, "the cooling time", target=target) and target:
            needed = stack.time_until(lambda time: stack.hottest(time) <= target)
            sheet.check("cools", needed is None, 0, "It never gets so cool. Use a cooler mould.", essential=True)
            assert needed is not None
            sheet.take("time_needed", needed, METHOD)


class Vacuum(_Sheet, name="vacuum"):
    """The pressure that forms a tray's corners, the air to draw, and the pump, port and vents."""

    length: Length = key(None, "Of the tray's mouth")
    width: Length = key(None, "Of the tray's mouth")
    depth: Length = key(None, "Of the tray")
    draft_angle: Annotated[Quantity, Measure("angle", "0 deg", "30 deg")] = key("5 deg", "Of its walls")
    corner_radius: Length = key(None, "Round its floor. Left out, the smallest that forms")
    hot_stress: Stress = key(None, "At which the hot sheet stretches. Left out, the material's")
    mass: Mass = key(None, "Of the sheet, in place of its density")
    dead_volume: Annotated[Quantity, Measure("volume", "0 cm3", "10000 l")] = key("0 cm3", "Of chamber and hose")
    time: Annotated[Quantity, Measure("time", "0.01 s", "1 h")] = key("1 s", "To draw the sheet down")
    vacuum: Annotated[Quantity | None, Measure("stress", "1 kPa", "100 kPa")] = key(
        None, "That the pump holds, below the atmosphere. Left out, 85 kPa"
    )

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(VACUUM_FORMING)
        if not (given := need(sheet, "the tray", length=self.length, width=self.width)):
            return
        (length, width), mass, density = given, self.mass, self.own(sheet, "density")
        if not mass and self.thickness and density:
            mass = heat.slab_mass(length * width, self.thickness, density)
        if mass:
            sheet.step("lifting_suction", vacuum.lifting_suction, mass, length * width)
        stress = self.own(sheet, "hot_stress")
        if not (
            given := need(sheet, "forming", depth=self.depth, thickness=self.thickness, hot_stress_or_material=stress)
        ):
            return
        (depth, thickness, stress), most = given, self.vacuum or PUMP_VACUUM

        def verify(sheet: Worksheet, radius: Quantity) -> tuple[Cavity, Quantity]:
            cavity = Cavity(length, width, depth, self.draft_angle, radius)
            return cavity, vacuum.check_forming(sheet, cavity, thickness, stress, most)

        cavity, pressure = sheet.pick_or_verify(
            "corner_radius", self.corner_radius, [r * MM for r in CORNER_RADII], verify
        )
        hollow = sheet.step("cavity_volume", vacuum.cavity_volume, length, width, depth, cavity.taper)
        drawn = self.time, ATMOSPHERE, min(pressure, most)
        flow = sheet.step("pump_flow", vacuum.pump_flow, hollow + self.dead_volume, *drawn)
        sheet.step("port_diameter", vacuum.flow_diameter, flow, PORT_SPEED)
        vacuum.size_vents(sheet, cavity, thickness, vacuum.pump_flow(hollow, *drawn))
