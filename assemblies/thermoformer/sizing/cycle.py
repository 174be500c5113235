"""Heating the sheet under the platen and cooling it on the mould: the platen, its heater, and the cycle's time."""

from collections.abc import Callable
from dataclasses import dataclass

from calcad.assemblies.thermoformer.sizing.mould import Mould
from calcad.assemblies.thermoformer.spec import FormerPins, FormerSpec
from calcad.calc.core.plot import Axis, Curve, Plot, spaced
from calcad.calc.core.units import MM, Q, Quantity, round_up, show, show_celsius
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.materials import thermal
from calcad.calc.thermal import heat, heater
from calcad.calc.thermal.conduction import METHOD, MOULD_CONTACT, Layer, Stack, Surroundings
from calcad.calc.thermal.convection import natural_convection, plate_length
from calcad.calc.thermal.heat import COOLING, HEATING

SECOND, KELVIN = Q(1, "s"), Q(1, "K")
TRIAL, HELD = 100 * KELVIN, Q(1e6, "W/m**2/K")
MOST_DROP = 10  # K; a design rule
HEATER = 4 * MM
INSULATION = 10 * MM  # at least
BOARD_CONDUCTIVITY = Q(0.3, "W/m/K")  # of a rigid insulating board (recalled)
BOARD_DENSITY = Q(1000, "kg/m**3")
SOAKED = 0.95  # the share of a steady platen's temperature rise that a free choice of time gives the far face


@dataclass(frozen=True)
class Cycle:
    platen: Quantity  # thickness
    heater: Quantity  # rating


def _sheet(spec: FormerSpec, start: Quantity) -> Layer:
    plastic = spec.sheet_material
    return Layer(spec.sheet_thickness, plastic.conductivity, plastic.density, plastic.specific_heat, start)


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


def _heating(stack: Stack, air: Quantity, hot: Quantity, time: Quantity, forming: Quantity) -> Plot:
    """The stack is that of the trial."""

    def far_face(at: Quantity) -> Quantity:
        return air + (stack.far_face(at) - air) * float((hot - air) / TRIAL)

    return _history("Heating of the sheet", "far face", far_face, time, ("forming temperature", forming))


def _cool(sheet: Worksheet, spec: FormerSpec, mould: Mould, hot: Quantity) -> Quantity:
    """The rim keeps its whole thickness, so it cools last."""
    air, demould, length = spec.air_temperature, spec.sheet_material.demould, plate_length(*mould.window)
    sheet.covers(COOLING)
    still = natural_convection(sheet, "up", length, (hot + demould) / 2, air)
    layer, metal = _sheet(spec, hot), Surroundings(MOULD_CONTACT, spec.mould_temperature)
    stack = Stack([layer], MOULD_CONTACT, metal, Surroundings(still, air))
    needed = stack.time_until(lambda time: stack.hottest(time) <= demould)
    sheet.check(
        "cools", needed is None, 0, "The tray never gets cool enough. Use a cooler mould or room.", essential=True
    )
    assert needed is not None
    needed = sheet.take("time_needed", needed, METHOD)
    given = spec.cooling_time or sheet.section("duty").rule(
        "cooling_time", max(round_up(needed, SECOND), 4 * SECOND), "what it needs, and 4 s at least"
    )
    sheet.plot(
        "history", _history, "Cooling of the tray", "hottest point", stack.hottest, given, ("demoulding", demould)
    )
    sheet.take("end_temperature", stack.hottest(given), METHOD)
    sheet.check(
        "time", needed, given, f"The tray is still soft. Give a cooling_time of {show(round_up(needed, SECOND))}."
    )
    return given


def _heating_times(spec: FormerSpec) -> list[Quantity]:
    """To try: what brings the far face most of the way, and longer for a plastic that must not get much hotter."""
    if spec.heating_time:
        return [spec.heating_time]
    air, rise = spec.air_temperature, TRIAL
    stack = Stack([_sheet(spec, air)], spec.platen_contact, Surroundings(spec.platen_contact, air + rise), None)
    needed = stack.time_until(lambda time: stack.far_face(time) >= air + SOAKED * rise) or SECOND
    return [max(round_up(share * needed, SECOND), 3 * SECOND) for share in (1, 1.4, 2)]


def _platen_loss(sheet: Worksheet, spec: FormerSpec, mould: Mould, thickness: Quantity, hot: Quantity) -> Quantity:
    air, (width, length) = spec.air_temperature, mould.platen
    still = natural_convection(sheet, "down", plate_length(width, length), hot, air)
    bare = still + sheet.step("radiation", heat.radiation_coefficient, heater.EMISSIVITY, hot, air)
    area = width * length + 2 * (width + length) * (thickness + HEATER)
    through = heat.surface_loss(BOARD_CONDUCTIVITY / INSULATION, width * length, hot, air)
    return sheet.rule("loss", heat.surface_loss(bare, area, hot, air) + through, "its face and edges, and the board")


def size_cycle(sheet: Worksheet, spec: FormerSpec, pins: FormerPins, mould: Mould) -> Cycle:
    plastic, metal, air, own = spec.sheet_material, spec.platen_material, spec.air_temperature, sheet.section("sheet")
    forming = spec.forming_temperature or sheet.section("duty").take(
        "forming_temperature", plastic.forming, plastic.source
    )
    mass = own.step("mass", heat.slab_mass, spec.sheet_length * spec.sheet_width, spec.sheet_thickness, plastic.density)
    energy = own.step("heat", heat.sensible_heat, mass, plastic.specific_heat, forming, air)
    own.covers(HEATING)
    own.settles("scorch", "time", "fusion")  # the platen's temperature is found for the time, and checked
    area = mould.platen[0] * mould.platen[1]
    under = natural_convection(own, "down", plate_length(*mould.window), forming, air)
    figures = sheet.cite(thermal(metal))
    conductivity, capacity = figures.conductivity, figures.specific_heat

    def with_platen(sheet: Worksheet, thickness: Quantity) -> Quantity:
        stores = area * thickness * sheet.cite(metal).density * capacity
        drop = sheet.rule("drop", (energy / stores).to("K"), "if it gave the whole of a sheet's heat from its own")
        sheet.check(
            "stores", drop / KELVIN, MOST_DROP, "It cools too far under a sheet. Use a larger platen_thickness."
        )
        return thickness

    platen = sheet.section("platen")
    thickness = platen.pick_or_verify("platen_thickness", pins.platen_thickness, thicknesses(5 * MM), with_platen)

    def with_time(sheet: Worksheet, time: Quantity) -> tuple[Quantity, Quantity]:
        if not spec.heating_time:
            sheet.section("duty").rule("heating_time", time, "what the sheet needs, and 3 s at least")
        # The thermostat holds the platen's back. The problem is linear, so one trial gives the temperature.
        layers = [Layer(thickness, conductivity, metal.density, capacity, air + TRIAL), _sheet(spec, air)]
        stack = Stack(layers, spec.platen_contact, Surroundings(HELD, air + TRIAL), Surroundings(under, air))
        share = max(float((stack.far_face(time) - air) / TRIAL), 1e-3)
        hot = sheet.take("temperature", air + (forming - air) / share, METHOD)
        sheet.plot("history", _heating, stack, air, hot, time, forming)
        remedy = (
            f"The platen would scorch {plastic}, above {show_celsius(plastic.hottest)}. "
            "Give a longer heating_time, or a lower forming_temperature."
        )
        sheet.check("temperature", hot, plastic.hottest, remedy)
        # A check that fails stops nothing, but what follows needs a temperature that a platen can have.
        return time, min(hot, plastic.hottest)

    time, hot = platen.search("heating_time", _heating_times(spec), with_time)
    peak = own.step("power", heat.mean_power, energy, time)
    resistance = platen.step(
        "resistance", heat.series_resistance, thickness, conductivity, spec.sheet_thickness, plastic.conductivity, area
    )
    platen.step("steady_far_face", heat.far_face_temperature, hot, heat.surface_loss(under, area, hot, air), resistance)
    cooling = _cool(sheet.section("cooling"), spec, mould, hot)
    cycle = sheet.section("cycle").rule(
        "time", time + spec.evacuation_time + cooling + spec.handling_time, "heat, draw, cool, and change the sheet"
    )
    loss, coil = _platen_loss(platen, spec, mould, thickness, hot), sheet.section("heater")
    warm = heat.sensible_heat(area * (thickness * metal.density + HEATER * heater.HEATER_DENSITY), capacity, hot, air)
    most = coil.rule("most_power", heater.most_power(area), "4 W on each square centimetre")
    wanted = max(peak + loss, warm / spec.warm_up_time + loss, heater.MARGIN * (energy / cycle + loss))
    rating = pins.heater_power or min(round_up(wanted.to("W"), heater.WATT_STEP), most)
    coil.choose(
        "heater_power", coil.take("power", rating, "pinned" if pins.heater_power else "the sheet's and the loss")
    )
    coil.check("watt_density", rating, heater.WATT_DENSITY * area, f"It would burn out. Use {show(most)} or less.")
    heater.check_heater(coil, rating, (energy / cycle).to("W"), warm, loss, spec.warm_up_time)
    sheet.note(f"Set the thermostat to {show_celsius(hot)}. Let the platen rise before the vacuum is drawn.")
    sheet.note(
        f"At one tray in {show(cycle, 3)} the mould must shed about "
        f"{show((energy / cycle).to('W'), 2)} to stay at {show_celsius(spec.mould_temperature)}. Wiring, a valve, "
        "mould cooling and a guard for the hot platen are not designed."
    )
    return Cycle(thickness, rating)
