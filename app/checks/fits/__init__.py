"""Fits, measured on the solids. A part's role says only what to look for."""

from calcad.calc.core.messages import prose
from calcad.calc.core.worksheet import Worksheet
from calcad.checks.fits import belts, bolts, keys, seats, tools, walls
from calcad.checks.fits.gauge import Gauge
from calcad.checks.geometry.checks import record
from calcad.checks.geometry.findings import Findings
from calcad.checks.geometry.scene import Scene

FITS = {
    "shafts": (seats.shafts, prose("A shaft and its bore do not match")),
    "bolt_holes": (bolts.holes, prose("A bolt does not go in as it should")),
    "engagement": (bolts.engagement, prose("Too little thread is engaged")),
    "edge_distance": (bolts.edge_distance, prose("A bolt is too near an edge")),
    "tool_room": (tools.tool_room, prose("No tool reaches")),
    "keys": (keys.keyways, prose("A key is not in both keyways")),
    "pulley_planes": (belts.planes, prose("Pulleys are out of line")),
    "belt_length": (belts.lengths, prose("A belt's path is not its stock length")),
    "nut_engaged": (seats.screw_nuts, prose("A nut leaves its thread")),
    "walls": (walls.walls, prose("A wall is too thin")),
}


def check_fits(sheet: Worksheet, scene: Scene, findings: Findings | None = None) -> None:
    gauge = Gauge(scene, findings)
    for name, (faults, what) in FITS.items():
        record(sheet, name, list(faults(gauge)), what)
