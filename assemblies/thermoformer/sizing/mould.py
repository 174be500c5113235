"""The tray mould on its vacuum chamber, the sheet's clamp, and the pump that they need."""

from dataclasses import dataclass

from calcad.assemblies.thermoformer.spec import FormerPins, FormerSpec
from calcad.calc.core.units import MM, Q, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.bars import ROUND_TUBES, RoundTube, thicknesses
from calcad.calc.stock.fasteners import Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import allowed
from calcad.calc.strength import plate
from calcad.calc.thermal import vacuum
from calcad.calc.thermal.vacuum import ATMOSPHERE, CORNER_RADII, PORT_SPEED, PUMP_VACUUM, Cavity, Vents

BORDER = 10 * MM  # of the sheet, under the clamp
PLATEN_GAP = 1 * MM  # between the platen and the clamp
RIM = 5 * MM  # of the mould, that the platen presses the sheet on
MARGIN = 16 * MM  # of the mould and the clamp, round the sheet, for their screws
CHAMBER = 5 * MM
CLAMP = 8 * MM
LEAST_FLOOR = 6 * MM
HOSE = Q(1, "m")


@dataclass(frozen=True)
class Mould:
    """Sizes are (from front to back, from left to right): along x and y."""

    block: tuple[Quantity, Quantity]
    window: tuple[Quantity, Quantity]  # in the clamp
    platen: tuple[Quantity, Quantity]
    thickness: Quantity
    cavity: Cavity
    vents: Vents
    port: RoundTube
    clamp_screws: Fastening


def size_mould(sheet: Worksheet, spec: FormerSpec, pins: FormerPins) -> Mould:
    sheet, plastic, sides = (
        sheet.section("mould"),
        sheet.cite(spec.sheet_material),
        (spec.sheet_width, spec.sheet_length),
    )

    def inset(by: Quantity) -> tuple[Quantity, Quantity]:
        return sides[0] - 2 * by, sides[1] - 2 * by

    width, length = inset(BORDER + PLATEN_GAP + RIM)
    sheet.rule("tray_length", length, "the sheet, less the clamp's border and a rim")
    sheet.rule("tray_width", width, "likewise")
    depth = spec.tray_depth or sheet.section("duty").rule("tray_depth", round_up(min(width, length) / 4), "a quarter")

    def with_radius(sheet: Worksheet, radius: Quantity) -> tuple[Cavity, Quantity]:
        cavity = Cavity(length, width, depth, spec.draft_angle, radius)
        return cavity, vacuum.check_forming(sheet, cavity, spec.sheet_thickness, plastic.hot_stress, PUMP_VACUUM)

    air = sheet.section("vacuum")
    cavity, pressure = air.pick_or_verify(
        "corner_radius", pins.corner_radius, [r * MM for r in CORNER_RADII], with_radius
    )
    hollow = air.step("cavity_volume", vacuum.cavity_volume, length, width, depth, cavity.taper)
    drawn = spec.evacuation_time, ATMOSPHERE, min(pressure, PUMP_VACUUM)

    def with_port(sheet: Worksheet, port: RoundTube) -> tuple[RoundTube, Quantity]:
        dead = length * width * CHAMBER + HOSE * sheet.cite(port).diameter ** 2 * 0.785
        volume = sheet.rule("volume", (hollow + dead).to("cm**3"), "the cavity, the chamber and a metre of hose")
        flow = sheet.step("pump_flow", vacuum.pump_flow, volume, *drawn)
        remedy = "No stock tube is wide enough for the port. Allow a longer evacuation_time."
        sheet.check("port", sheet.step("port_diameter", vacuum.flow_diameter, flow, PORT_SPEED), port.bore, remedy)
        return port, flow

    ports = [tube for tube in ROUND_TUBES.rows if tube.diameter <= min(length, width)]
    port, flow = air.search("the vacuum port", ports, with_port)
    vents = vacuum.size_vents(
        air, cavity, spec.sheet_thickness, air.step("vent_flow", vacuum.pump_flow, hollow, *drawn)
    )
    sheet.note(
        f"Use a pump of {show(flow, 2)} or more, or a tank, that holds {show(pressure, 2)} below the atmosphere."
    )

    def with_block(sheet: Worksheet, thickness: Quantity) -> Quantity:
        remedy, floor = "Use a larger mould_thickness, or a shallower tray.", thickness - depth
        sheet.check(
            "floor", depth + LEAST_FLOOR, thickness, f"Too little metal under the tray. {remedy}", essential=True
        )
        stress = sheet.step("stress", plate.strip_pressure_stress, ATMOSPHERE, min(length, width), floor)
        sheet.check("stress", stress, allowed(sheet, spec.mould_material, thickness, spec.safety_factor), remedy)
        return thickness

    thickness = sheet.pick_or_verify("mould_thickness", pins.mould_thickness, thicknesses(15 * MM), with_block)
    screws = fastening(fasteners_from(6 * MM)[0], spec.bolt_grade, "socket", CLAMP + spec.sheet_thickness)
    sheet.check("screws", screws.tapped_depth, thickness, "The clamp's screws need a thicker mould.", essential=True)
    return Mould(inset(-MARGIN), inset(BORDER), inset(BORDER + PLATEN_GAP), thickness, cavity, vents, port, screws)
