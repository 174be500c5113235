"""Band heaters round a barrel that melts plastic, shot by shot."""

import math
from dataclasses import dataclass

from calcad.assemblies.model.block import Block, Length, Temperature, Time, Volume
from calcad.assemblies.model.layout import Group
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Q, Quantity, round_up, show, show_celsius
from calcad.calc.stock.materials import Material, thermal
from calcad.calc.stock.plastics import Plastic
from calcad.calc.strength import section
from calcad.calc.thermal import heat, heater
from calcad.calc.thermal.convection import natural_convection
from calcad.parts.frames import ZERO, Frame
from calcad.parts.heater import band_heater
from calcad.parts.roles import Hub

MELT_SHOTS = 1.5  # design rule: what stays hot in the barrel below the worked plunger, in strokes
ABOVE_MELTING = Q(10, "K")  # design rule: the least by which the barrel is above the melting point
BAND = 40 * MM
BAND_GAP = 5 * MM


@dataclass(frozen=True)
class SizedHeaters:
    """They cover a `length` of the barrel, and have an outside `diameter`."""

    length: Quantity
    diameter: Quantity
    _count: int
    _power: Quantity

    def place(self, group: Group, at: Frame) -> None:
        """Adds them to `group`, up the z of the frame `at`."""
        band = band_heater(self.diameter - 2 * heater.BAND_WALL, BAND, self._power).acting(Hub())
        pitch = self.length / self._count
        for index in range(self._count):
            group.add(band, at * Frame(z=(index + 0.5) * pitch - BAND / 2))
        group.layout.sized_parts["heater"] = "band-heater"


@dataclass(frozen=True, kw_only=True)
class BandHeaters(Block[SizedHeaters]):
    """Finds the heated length of a barrel, the number and rating of its bands, and the time from shot to shot.

    Args:
        plastic: As an input with the reader `stock_sizes.PLASTIC` gives it.
        shot: The volume of one.
        stroke: Of the plunger.
        bore: The plunger's diameter.
        outside: The barrel's diameter.
        material: Of the barrel.
        air_temperature: Of the room and the pellets.
        warm_up_time: The most, from cold.
        melt_temperature: Left out, the plastic's.
        cycle_time: From shot to shot. Left out, what the pellets need to melt through.

    >>> sizes = {"shot": "15 cm3", "stroke": "70 mm", "bore": "18 mm", "outside": "38 mm"}
    >>> heat = {"plastic": kit.stock_sizes.PLASTIC.read("PP"), "air_temperature": "25 °C", "warm_up_time": "15 min"}
    >>> machine.add(kit.BandHeaters(material=kit.stock_sizes.material("42CrMo4"), **sizes, **heat)).length.m_as("mm")
    135.0
    """

    plastic: Plastic
    shot: Volume
    stroke: Length
    bore: Length
    outside: Length
    material: Material
    air_temperature: Temperature
    warm_up_time: Time
    melt_temperature: Temperature | None = None
    cycle_time: Time | None = None

    def _cycle(self, sheet: MachineSheet, melt: Quantity) -> Quantity:
        plastic = self.plastic
        solid = plastic.density, plastic.specific_heat
        soak = sheet.step("soak_time", heat.soak_time, self.bore, *solid, plastic.conductivity)
        if plastic.fusion:  # the crystals on the barrel's axis melt last
            least = plastic.melting_point + ABOVE_MELTING
            template = "{plastic} would not melt. Give a melt_temperature of {least} or more."
            remedy = message(template, plastic=str(plastic), least=show_celsius(least))
            sheet.check("melt_temperature", least, melt, remedy, essential=True)
            figures = self.bore, *solid, plastic.fusion, plastic.conductivity
            temperatures = melt, plastic.melting_point, self.air_temperature
            soak = max(soak, sheet.step("melting_time", heat.melting_time, *figures, *temperatures))
        quickest = round_up(soak / MELT_SHOTS, Q(1, "s"))
        rule = "a shot melts through while 1.5 more are made"
        cycle = self.cycle_time or sheet.section("duty").rule("cycle_time", quickest, rule)
        remedy = message("The pellets would not melt through. Give a cycle_time of {time}.", time=show(quickest))
        sheet.check("melts", quickest, cycle, remedy)
        return cycle

    def _size(self, sheet: MachineSheet) -> SizedHeaters:
        length = round_up(MELT_SHOTS * self.stroke, BAND + BAND_GAP)
        length = sheet.section("barrel").rule("heated_length", length, "holds 1.5 shots, in whole bands")
        sheet = sheet.section("heater")
        plastic, air = sheet.cite(self.plastic), self.air_temperature
        melt = self.melt_temperature or sheet.section("duty").take("melt_temperature", plastic.melt, plastic.source)
        mass = sheet.rule("shot_mass", (self.shot * plastic.density).to("kg"), "its volume, solid")
        energy = sheet.step("shot_heat", heat.melting_heat, mass, plastic.specific_heat, melt, air, plastic.fusion)
        cycle = self._cycle(sheet, melt)

        convection = natural_convection(sheet, "side", length, melt, air)
        radiation = sheet.step("radiation", heat.radiation_coefficient, heater.EMISSIVITY, melt, air)
        diameter = self.outside + 2 * heater.BAND_WALL
        # Twice the barrel's own loss, since the head and the mould draw heat from it too.
        loss = sheet.step("loss", heat.surface_loss, convection + radiation, 2 * math.pi * diameter * length, melt, air)
        metal = section.round_area(self.outside, ZERO) * 1.5 * length * self.material.density
        specific_heat = sheet.cite(thermal(self.material)).specific_heat
        stored = sheet.step("stored_heat", heat.sensible_heat, metal, specific_heat, melt, air)

        wanted = max(heater.MARGIN * (energy / cycle + loss), stored / self.warm_up_time + loss).to("W")
        most = heater.most_power(math.pi * self.outside * BAND)
        room = round(float(length / (BAND + BAND_GAP)))
        # Bands cover half of the length at least, so that the heat is even.
        count = min(max(math.ceil(float(wanted / most)), math.ceil(room / 2)), room)
        each = min(round_up(wanted / count, heater.WATT_STEP), most)
        each = sheet.rule("band_power", each, "within 4 W on each square centimetre")
        sheet.take("bands", Q(count), "as many as the power needs")
        power = sheet.take("power", count * each, "all bands")
        heater.check_heater(sheet, power, (energy / cycle).to("W"), stored, loss, self.warm_up_time)
        template = (
            "Set the thermostat to {temperature}, and allow {time} from shot to shot. Wiring, "
            "a guard for the hot barrel, and fume extraction are needed and are not designed."
        )
        sheet.note(message(template, temperature=show_celsius(melt), time=show(cycle)))
        sheet.leaves_unchecked("a guard for the hot barrel", "fumes")
        return SizedHeaters(length, diameter, count, each)
