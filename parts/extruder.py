"""The extruder screw with its helical flight, and its barrel, nozzle and hopper."""

import cadquery as cq

from calcad.calc.extruder import (
    FEED_SHARE,
    FLANGE_SCREWS,
    HOPPER_SHEET,
    METERING_SHARE,
    TIP_GAP,
    TIP_SHARE,
    Barrel,
    Flights,
    Hopper,
)
from calcad.calc.materials import Material
from calcad.calc.stepped_shaft import SteppedShaft
from calcad.calc.units import MM, Quantity, mm, show_mm
from calcad.parts.helix import Ridge, Taper, with_thread
from calcad.parts.part import DARK_STEEL, ORIGIN, RED, TEMPERED, ZERO, Part, Y, frame, made
from calcad.parts.shaft import shaft_body
from calcad.parts.solids import cut, cylinder, revolved
from calcad.parts.turned import HoleCircle, Step, round_bar, turned


def extruder_screw(
    flights: Flights, shaft: SteppedShaft, *, helical: bool = True, name: str = "extruder-screw"
) -> Part:
    """The shaft's last segment, named flight, has the flight; a cone follows it. Plain, it is a full rod."""
    length, start = mm(flights.length), mm(shaft.find("flight")[0])
    base = mm(flights.metering_root) / 2 - 0.3  # within the root, and within a plain rod's chamfer
    cone = revolved(
        [(0, length), (base, length), (0.1 * base, length + mm(flights.tip)), (0, length + mm(flights.tip))]
    )
    shape, ports = shaft_body(shaft)
    shape = shape.fuse(cone.translate(cq.Vector(0, 0, start))).clean()
    if helical:
        width, pitch = mm(flights.width), mm(flights.diameter)
        taper = Taper(FEED_SHARE * length, (1 - METERING_SHARE) * length, mm(flights.metering_root) / 2)
        ridge = Ridge(mm(flights.feed_root) / 2, pitch / 2, width, width, pitch, 1, taper)
        shape = with_thread(shape, ridge, start, length)
    stock = round_bar(flights.diameter, shaft.length + flights.tip)
    stock += f"; one right-hand flight, pitch {show_mm(flights.diameter)}"
    return made(name, shape, shaft.material, stock, ports, TEMPERED)


def flange_holes(barrel: Barrel) -> HoleCircle:
    hole = barrel.screws.clearance_hole
    return HoleCircle(
        "flange_screw",
        FLANGE_SCREWS,
        barrel.flange_circle,
        hole,
        barrel.spigot,
        barrel.spigot + barrel.flange_thickness,
    )


def barrel(sized: Barrel, tapped_depth: Quantity, name: str = "barrel") -> Part:
    """Ports: flange.start, its seat; body.end; hopper, on +y; flange_screw.N.top."""
    feed = frame(y=sized.hopper_seat, z=sized.feed_at, axis=Y)
    openings = [
        cylinder(mm(sized.feed_diameter), -mm(sized.hopper_seat), 0).moved(feed),
        cylinder(mm(sized.feed_diameter + 2 * HOPPER_SHEET), 0, mm(sized.diameter)).moved(feed),
    ]
    front = sized.length - tapped_depth, sized.length
    return turned(
        name,
        sized.material,
        [
            Step("spigot", sized.diameter, sized.spigot),
            Step("flange", sized.flange_diameter, sized.flange_thickness),
            Step("body", sized.diameter, sized.length - sized.spigot - sized.flange_thickness),
        ],
        [Step("bore", sized.bore, sized.length)],
        holes=[
            flange_holes(sized),
            HoleCircle("nozzle_screw", FLANGE_SCREWS, sized.nozzle_circle, sized.screws.diameter, *front, tapped=True),
        ],
        keyways=openings,
        ports={"hopper": feed},
        colour=DARK_STEEL,
    )


def nozzle(sized: Barrel, orifice: Quantity, name: str = "nozzle") -> Part:
    """Its inside follows the screw's tip. Ports: seat, and screw.N.top."""
    outer, flange, hole = mm(sized.diameter) / 2, mm(sized.nozzle_flange), mm(orifice) / 2
    nose = mm(sized.nozzle_circle - sized.screws.socket_head_diameter) / 2 - 0.5
    cone = mm(TIP_SHARE * sized.bore + TIP_GAP)
    end = cone + mm(sized.bore) / 2
    outline = [(mm(sized.bore) / 2, 0), (outer, 0), (outer, flange), (nose, flange), (nose, max(cone, flange + 1))]
    shape = revolved([*outline, (hole + 1.5, end), (hole, end), (hole, cone)])
    screws = HoleCircle(
        "screw", FLANGE_SCREWS, sized.nozzle_circle, sized.screws.clearance_hole, ZERO, sized.nozzle_flange
    )
    stock = f"{round_bar(sized.diameter, end * MM)}; orifice {show_mm(orifice)}"
    return made(name, cut(shape, screws.tools()), sized.material, stock, {"seat": ORIGIN, **screws.ports()})


def hopper(sized: Hopper, metal: Material, name: str = "hopper") -> Part:
    """Port: seat, under its neck."""
    throat, mouth, sheet = mm(sized.throat) / 2, mm(sized.mouth) / 2, mm(HOPPER_SHEET)
    neck, rim = mm(sized.neck), mm(sized.neck + sized.cone)
    inside = [(throat, 0.0), (throat, neck), (mouth, rim), (mouth, rim + mouth / 2)]
    shape = revolved(inside + [(r + sheet, z) for r, z in reversed(inside)])
    return made(name, shape, metal, f"sheet {show_mm(HOPPER_SHEET)}, rolled and welded", {"seat": ORIGIN}, RED)
