"""Heating a sheet under a platen and cooling it on a mould: the platen, its heater, and the cycle's time."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, ClassVar

from calcad.assemblies.model.block import Block, Kind, Length, Temperature, Time
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.calc.core.inputs import Measure
from calcad.calc.core.messages import message
from calcad.calc.core.plot import Axis, Curve, Plot, spaced
from calcad.calc.core.units import MM, Q, Quantity, round_up, show, show_celsius
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.materials import Material, thermal
from calcad.calc.stock.plastics import Plastic
from calcad.calc.thermal import heat, heater
from calcad.calc.thermal.conduction import METHOD, MOULD_CONTACT, Layer, Stack, Surroundings
from calcad.calc.thermal.convection import natural_convection, plate_length

SECOND = Q(1, "s")
KELVIN = Q(1, "K")
TRIAL = 100 * KELVIN  # the problem is linear, so one trial rise gives the platen's temperature
HELD = Q(1e6, "W/m**2/K")  # by the thermostat
MOST_DROP = 10  # K; a design rule
HEATER = 4 * MM
INSULATION = 10 * MM  # at least
BOARD_CONDUCTIVITY = Q(0.3, "W/m/K")  # of a rigid insulating board (recalled)
SOAKED = 0.95  # the share of a steady platen's temperature rise that a free choice of time gives the far face


@dataclass(frozen=True)
class SizedPlaten:
    """The platen has a `thickness`, and its heater a `power`. Put at least `least_insulation` of board on that."""

    thickness: Quantity
    power: Quantity

    heater_thickness: ClassVar[Quantity] = HEATER
    heater_density: ClassVar[Quantity] = heater.HEATER_DENSITY
    least_insulation: ClassVar[Quantity] = INSULATION


def _history(
    title: str, label: str, at: Callable[[Quantity], Quantity], time: Quantity, aim: tuple[str, Quantity]
) -> Plot:
    end = time.m_as("s")
    times, level = spaced(0, 1.5 * end), aim[1].m_as("K")
    curves = [
        Curve(label, times, [at(t * SECOND).m_as("K") for t in times]),
        Curve(aim[0], [0, times[-1]], [level, level], "dashed"),
        Curve("time allowed", [end], [at(time).m_as("K")], "points"),
    ]
    return Plot(title, Axis("time", "s"), Axis("temperature", "K"), curves)


def _heating(trial: Stack, air: Quantity, hot: Quantity, time: Quantity, forming: Quantity) -> Plot:
    def far_face(at: Quantity) -> Quantity:
        return air + (trial.far_face(at) - air) * float((hot - air) / TRIAL)

    return _history("Heating of the sheet", "far face", far_face, time, ("forming temperature", forming))


@dataclass(frozen=True, kw_only=True)
class HeatedPlaten(Block[SizedPlaten]):
    """Sizes a platen that heats a plastic sheet by contact, and finds the times to heat and to cool it.

    Args:
        plastic: As an input with the reader `stock_sizes.PLASTIC` gives it.
        sheet_size: Its two sides.
        sheet_thickness: Before forming.
        window: The two sides of the opening in the sheet's clamp.
        size: The two sides of the platen.
        material: Of the platen.
        contact: The heat transfer coefficient between platen and sheet.
        air_temperature: Of the room and the fresh sheet.
        mould_temperature: As it is kept.
        other_time: Of each cycle, to draw the sheet down and to change it.
        warm_up_time: The most, from cold.
        forming_temperature: That the sheet's far face must reach. Left out, the plastic's.
        heating_time: Left out, what the sheet needs, and 3 s at least.
        cooling_time: Left out, what the sheet needs, and 4 s at least.

    >>> sides, aluminium = (100 * kit.MM, 150 * kit.MM), kit.stock_sizes.material("Al6061-T6")
    >>> sheet = {"plastic": kit.stock_sizes.PLASTIC.read("PET"), "sheet_size": sides, "sheet_thickness": "0.5 mm"}
    >>> heat = {"contact": "600 W/m2/K", "air_temperature": "25 °C", "mould_temperature": "40 °C"}
    >>> times = {"other_time": "20 s", "warm_up_time": "15 min"}
    >>> platen = machine.add(kit.HeatedPlaten(window=sides, size=sides, material=aluminium, **sheet, **heat, **times))
    """

    plastic: Plastic
    sheet_size: tuple[Quantity, Quantity]
    sheet_thickness: Length
    window: tuple[Quantity, Quantity]
    size: tuple[Quantity, Quantity]
    material: Material
    contact: Annotated[Quantity, Kind("heat transfer coefficient")]
    air_temperature: Temperature
    mould_temperature: Temperature
    other_time: Time
    warm_up_time: Time
    forming_temperature: Temperature | None = None
    heating_time: Time | None = None
    cooling_time: Time | None = None

    CHOICES: ClassVar[dict[str, Choice]] = {
        "platen_thickness": Choice("It stores the heat", Measure("length", "5 mm", "50 mm")),
        "heater_power": Choice("Its rating", Measure("power", "10 W", "20 kW")),
    }

    @property
    def _area(self) -> Quantity:
        return self.size[0] * self.size[1]

    def _sheet_layer(self, start: Quantity) -> Layer:
        plastic = self.plastic
        return Layer(self.sheet_thickness, plastic.conductivity, plastic.density, plastic.specific_heat, start)

    def _pick_thickness(self, sheet: MachineSheet, energy: Quantity) -> Quantity:
        specific_heat = sheet.cite(thermal(self.material)).specific_heat

        def verify(sheet: MachineSheet, thickness: Quantity) -> Quantity:
            stores = self._area * thickness * sheet.cite(self.material).density * specific_heat
            drop = sheet.rule("drop", (energy / stores).to("K"), "if it gave the whole of a sheet's heat from its own")
            remedy = "It cools too far under a sheet. Use a larger platen_thickness."
            sheet.check("stores", drop / KELVIN, MOST_DROP, remedy)
            return thickness

        return sheet.pick("platen_thickness", thicknesses(5 * MM), verify)

    def _heating_times(self) -> list[Quantity]:
        """To try: what brings the far face most of the way, and longer for a plastic that must not get much hotter."""
        if self.heating_time:
            return [self.heating_time]
        air = self.air_temperature
        stack = Stack([self._sheet_layer(air)], self.contact, Surroundings(self.contact, air + TRIAL), None)
        needed = stack.time_until(lambda time: stack.far_face(time) >= air + SOAKED * TRIAL) or SECOND
        return [max(round_up(share * needed, SECOND), 3 * SECOND) for share in (1, 1.4, 2)]

    def _heat(
        self, sheet: MachineSheet, *, thickness: Quantity, forming: Quantity, under: Quantity
    ) -> tuple[Quantity, Quantity]:
        """The time, and the platen's temperature. `under` is the convection coefficient below the sheet."""
        air, hottest, figures = self.air_temperature, self.plastic.hottest, thermal(self.material)
        platen = Layer(thickness, figures.conductivity, self.material.density, figures.specific_heat, air + TRIAL)
        layers = [platen, self._sheet_layer(air)]
        trial = Stack(layers, self.contact, Surroundings(HELD, air + TRIAL), Surroundings(under, air))
        remedy = message(
            "The platen would scorch {plastic}, above {temperature}. "
            "Give a longer heating_time, or a lower forming_temperature.",
            plastic=str(self.plastic),
            temperature=show_celsius(hottest),
        )

        def with_time(sheet: MachineSheet, time: Quantity) -> tuple[Quantity, Quantity]:
            if not self.heating_time:
                sheet.section("duty").rule("heating_time", time, "what the sheet needs, and 3 s at least")
            share = max(float((trial.far_face(time) - air) / TRIAL), 1e-3)
            hot = sheet.take("temperature", air + (forming - air) / share, METHOD)
            sheet.plot("history", _heating, trial, air, hot, time, forming)
            sheet.check("temperature", hot, hottest, remedy)
            # A check that fails stops nothing, but what follows needs a temperature that a platen can have.
            return time, min(hot, hottest)

        return sheet.search("heating_time", self._heating_times(), with_time)

    def _cool(self, sheet: MachineSheet, hot: Quantity) -> Quantity:
        """The rim keeps its whole thickness, so it cools last."""
        air, demould = self.air_temperature, self.plastic.demould
        sheet.covers(heat.COOLING)
        still = natural_convection(sheet, "up", plate_length(*self.window), (hot + demould) / 2, air)
        mould = Surroundings(MOULD_CONTACT, self.mould_temperature)
        stack = Stack([self._sheet_layer(hot)], MOULD_CONTACT, mould, Surroundings(still, air))
        needed = stack.time_until(lambda time: stack.hottest(time) <= demould)
        remedy = "The tray never gets cool enough. Use a cooler mould or room."
        sheet.check("cools", needed is None, 0, remedy, essential=True)
        assert needed is not None
        enough = round_up(sheet.take("time_needed", needed, METHOD), SECOND)
        rule = "what it needs, and 4 s at least"
        time = self.cooling_time or sheet.section("duty").rule("cooling_time", max(enough, 4 * SECOND), rule)
        aim = "demoulding", demould
        sheet.plot("history", _history, "Cooling of the tray", "hottest point", stack.hottest, time, aim)
        sheet.take("end_temperature", stack.hottest(time), METHOD)
        remedy = message("The tray is still soft. Give a cooling_time of {time}.", time=show(enough))
        sheet.check("time", needed, time, remedy)
        return time

    def _loss(self, sheet: MachineSheet, thickness: Quantity, hot: Quantity) -> Quantity:
        air = self.air_temperature
        convection = natural_convection(sheet, "down", plate_length(*self.size), hot, air)
        radiation = sheet.step("radiation", heat.radiation_coefficient, heater.EMISSIVITY, hot, air)
        edges = 2 * (self.size[0] + self.size[1]) * (thickness + HEATER)
        bare = heat.surface_loss(convection + radiation, self._area + edges, hot, air)
        through_board = heat.surface_loss(BOARD_CONDUCTIVITY / INSULATION, self._area, hot, air)
        return sheet.rule("loss", bare + through_board, "its face and edges, and the board")

    def _size_heater(
        self, sheet: MachineSheet, *, peak: Quantity, running: Quantity, stored: Quantity, loss: Quantity
    ) -> Quantity:
        most = sheet.rule("most_power", heater.most_power(self._area), "4 W on each square centimetre")
        wanted = max(peak + loss, stored / self.warm_up_time + loss, heater.MARGIN * (running + loss))
        pinned = sheet.pinned("heater_power")
        rating = pinned or min(round_up(wanted.to("W"), heater.WATT_STEP), most)
        sheet.choose("heater_power", sheet.take("power", rating, "pinned" if pinned else "the sheet's and the loss"))
        remedy = message("It would burn out. Use {most} or less.", most=show(most))
        sheet.check("watt_density", rating, heater.WATT_DENSITY * self._area, remedy)
        heater.check_heater(sheet, rating, running, stored, loss, self.warm_up_time)
        return rating

    def _size(self, sheet: MachineSheet) -> SizedPlaten:
        sheet.offer(self.CHOICES)
        plastic, air, figures = self.plastic, self.air_temperature, thermal(self.material)
        blank, platen = sheet.section("sheet"), sheet.section("platen")
        forming = self.forming_temperature or sheet.section("duty").take(
            "forming_temperature", plastic.forming, plastic.source
        )
        area = self.sheet_size[0] * self.sheet_size[1]
        mass = blank.step("mass", heat.slab_mass, area, self.sheet_thickness, plastic.density)
        energy = blank.step("heat", heat.sensible_heat, mass, plastic.specific_heat, forming, air)
        blank.covers(heat.HEATING)
        blank.settles("scorch", "time", "fusion")  # the platen's temperature is found for the time, and checked
        under = natural_convection(blank, "down", plate_length(*self.window), forming, air)

        thickness = self._pick_thickness(platen, energy)
        time, hot = self._heat(platen, thickness=thickness, forming=forming, under=under)
        peak = blank.step("power", heat.mean_power, energy, time)
        layers = thickness, figures.conductivity, self.sheet_thickness, plastic.conductivity
        resistance = platen.step("resistance", heat.series_resistance, *layers, self._area)
        steady_loss = heat.surface_loss(under, self._area, hot, air)
        platen.step("steady_far_face", heat.far_face_temperature, hot, steady_loss, resistance)

        cycle = time + self._cool(sheet.section("cooling"), hot) + self.other_time
        cycle = sheet.section("cycle").rule("time", cycle, "heat, draw, cool, and change the sheet")
        running = (energy / cycle).to("W")
        warmed = self._area * (thickness * self.material.density + HEATER * heater.HEATER_DENSITY)
        stored = heat.sensible_heat(warmed, figures.specific_heat, hot, air)
        loss = self._loss(platen, thickness, hot)
        power = self._size_heater(sheet.section("heater"), peak=peak, running=running, stored=stored, loss=loss)

        template = "Set the thermostat to {temperature}. Let the platen rise before the vacuum is drawn."
        sheet.note(message(template, temperature=show_celsius(hot)))
        template = (
            "At one tray in {time} the mould must shed about {power} to stay at {temperature}. Wiring, a valve, "
            "mould cooling and a guard for the hot platen are not designed."
        )
        mould = show_celsius(self.mould_temperature)
        sheet.note(message(template, time=show(cycle, 3), power=show(running, 2), temperature=mould))
        sheet.leaves_unchecked("a gap between platen and sheet", "cooling of the mould", "a guard for the hot platen")
        return SizedPlaten(thickness, power)
