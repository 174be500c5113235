"""The cavity of a vacuum-formed tray, with its vents, and the pump and port that draw the sheet into it."""

from dataclasses import dataclass
from typing import ClassVar

from calcad.assemblies.model.block import Block, Length, Time, Turn
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.calc.core.inputs import Measure
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Q, Quantity, show
from calcad.calc.stock.bars import ROUND_TUBES, RoundTube
from calcad.calc.stock.plastics import Plastic
from calcad.calc.thermal import vacuum
from calcad.calc.thermal.vacuum import ATMOSPHERE, CORNER_RADII, PORT_SPEED, PUMP_VACUUM, Cavity, Vents

HOSE = Q(1, "m")


@dataclass(frozen=True)
class SizedTray:
    """Its `cavity` and `vents` are for `parts.tray_mould`. `port` is the round tube that the pump's hose goes on."""

    cavity: Cavity
    vents: Vents
    port: RoundTube


@dataclass(frozen=True, kw_only=True)
class VacuumTray(Block[SizedTray]):
    """Picks the smallest corner radius that a vacuum pump can fill, and sizes the vents, the port and the pump.

    Args:
        length: Of the tray's mouth, along y.
        width: Likewise, along x.
        depth: Of the tray.
        draft: Of its walls.
        plastic: As an input with the reader `stock_sizes.PLASTIC` gives it.
        thickness: Of the sheet, before forming.
        time: To draw the sheet down.
        chamber: The depth of the vacuum chamber under the mould.

    >>> sizes = {"length": "120 mm", "width": "70 mm", "depth": "18 mm", "draft": "5 deg", "chamber": "5 mm"}
    >>> pet = kit.stock_sizes.PLASTIC.read("PET")
    >>> tray = machine.add(kit.VacuumTray(plastic=pet, thickness="0.5 mm", time="1 s", **sizes))
    """

    length: Length
    width: Length
    depth: Length
    draft: Turn
    plastic: Plastic
    thickness: Length
    time: Time
    chamber: Length

    CHOICES: ClassVar[dict[str, Choice]] = {
        "corner_radius": Choice("Round the tray's floor", Measure("length", "1 mm", "60 mm"))
    }

    def _size(self, sheet: MachineSheet) -> SizedTray:
        sheet = sheet.section("vacuum")
        sheet.offer(self.CHOICES)
        hot_stress = sheet.cite(self.plastic).hot_stress

        def with_radius(sheet: MachineSheet, radius: Quantity) -> tuple[Cavity, Quantity]:
            cavity = Cavity(self.length, self.width, self.depth, self.draft, radius)
            return cavity, vacuum.check_forming(sheet, cavity, self.thickness, hot_stress, PUMP_VACUUM)

        cavity, pressure = sheet.pick("corner_radius", [radius * MM for radius in CORNER_RADII], with_radius)
        hollow = sheet.step("cavity_volume", vacuum.cavity_volume, self.length, self.width, self.depth, cavity.taper)
        drawn = self.time, ATMOSPHERE, min(pressure, PUMP_VACUUM)

        def with_port(sheet: MachineSheet, port: RoundTube) -> tuple[RoundTube, Quantity]:
            dead = self.length * self.width * self.chamber + HOSE * sheet.cite(port).diameter ** 2 * 0.785
            volume = sheet.rule("volume", (hollow + dead).to("cm**3"), "the cavity, the chamber and a metre of hose")
            flow = sheet.step("pump_flow", vacuum.pump_flow, volume, *drawn)
            remedy = "No stock tube is wide enough for the port. Allow a longer evacuation_time."
            sheet.check("port", sheet.step("port_diameter", vacuum.flow_diameter, flow, PORT_SPEED), port.bore, remedy)
            return port, flow

        ports = [tube for tube in ROUND_TUBES.rows if tube.diameter <= min(self.length, self.width)]
        port, flow = sheet.search("the vacuum port", ports, with_port)
        vent_flow = sheet.step("vent_flow", vacuum.pump_flow, hollow, *drawn)
        vents = vacuum.size_vents(sheet, cavity, self.thickness, vent_flow)
        template = "Use a pump of {flow} or more, or a tank, that holds {pressure} below the atmosphere."
        sheet.note(message(template, flow=show(flow, 2), pressure=show(pressure, 2)))
        return SizedTray(cavity, vents, port)
