"""The extruder screw with its helical flight, and its barrel, nozzle and hopper."""

from calcad.calc.core.messages import message
from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.elements.extruder import (
    FEED_SHARE,
    FLANGE_SCREWS,
    HOPPER_LIP,
    HOPPER_SHEET,
    METERING_SHARE,
    Barrel,
    Flights,
    Hopper,
    Nozzle,
)
from calcad.calc.elements.stepped_shaft import SteppedShaft
from calcad.calc.stock.materials import Material
from calcad.parts.colours import DARK_STEEL, RED, TEMPERED
from calcad.parts.detailing import Threaded, size
from calcad.parts.frames import ORIGIN, ZERO, Frame, Y
from calcad.parts.part import Part, made
from calcad.parts.ridge import Ridge, Taper, with_ridge
from calcad.parts.shaft import shaft_body
from calcad.parts.shapes import Shape, cut, cylinder, cylinder_on, drilling, fuse, prism_along_x, revolved
from calcad.parts.turned import HoleCircle, Step, round_bar, turned


def extruder_screw(flights: Flights, shaft: SteppedShaft, *, name: str = "extruder-screw") -> Part:
    """An extruder's screw, up z from the origin, with a cone at its tip. With plain threads it is a full rod.

    Ports: start and end; NAME.start, NAME.middle and NAME.end of each segment; and NAME.key of one with a key.
    """
    length, start = mm(flights.length), mm(shaft.find("flight")[0])
    base = mm(flights.metering_root) / 2 - 0.3  # within the root, and within a plain rod's chamfer
    cone = revolved(
        [(0, length), (base, length), (0.1 * base, length + mm(flights.tip)), (0, length + mm(flights.tip))]
    )
    body, ports = shaft_body(shaft)
    plain = fuse(body, cone.raised(start)).cleaned()
    outer, feed, metering = mm(flights.diameter), mm(flights.feed_root), mm(flights.metering_root)
    width = mm(flights.width)
    taper = Taper(FEED_SHARE * length, (1 - METERING_SHARE) * length, metering / 2)
    ridge = Ridge(feed / 2, outer / 2, width, width, pitch=outer, starts=1, taper=taper)
    bar = round_bar(flights.diameter, shaft.length + flights.tip)
    stock = message("{bar}; one right-hand flight, pitch {pitch}", bar=bar, pitch=show_mm(flights.diameter))
    part = made(name, plain, shaft.material, stock, ports, TEMPERED)
    part = part.with_thread(with_ridge(plain, ridge, start, length))
    zones = ((0, feed), (FEED_SHARE, feed), (1 - METERING_SHARE, metering), (1, metering))
    note = message(
        "One right-hand flight: pitch {pitch}, {width} wide. Its root is Ø{feed_root} for the first {feed_length} "
        "of its length, Ø{metering_root} for the last {metering_length}, and a cone between.",
        pitch=size(outer),
        width=size(width),
        feed_root=size(feed),
        feed_length=size(FEED_SHARE * length),
        metering_root=size(metering),
        metering_length=size(METERING_SHARE * length),
    )
    return part.detailed(note, thread=Threaded("", outer, tuple((start + at * length, root) for at, root in zones)))


def flange_holes(barrel: Barrel) -> HoleCircle:
    hole = barrel.screws.clearance_hole
    return HoleCircle(
        "flange_screw",
        FLANGE_SCREWS,
        barrel.flange_circle,
        hole,
        barrel.spigot,
        barrel.spigot + barrel.flange_thickness,
        staggered=True,  # clear of the hopper
    )


def barrel(sized: Barrel, tapped_depth: Quantity, name: str = "barrel") -> Part:
    """An extruder's barrel, up z from its rear: a spigot, a flange and the body.

    Ports: flange.start, its seat; body.end, for the nozzle; hopper, on +y; and flange_screw.N.top.
    """
    feed = Frame(y=sized.hopper_seat, z=sized.feed_at, axis=Y)
    openings = [
        drilling(sized.feed_diameter, sized.hopper_seat, feed),
        cylinder_on(feed, mm(sized.feed_diameter + 2 * HOPPER_SHEET), 0, mm(sized.diameter)),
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
            HoleCircle(
                "nozzle_screw",
                FLANGE_SCREWS,
                (sized.bore + sized.diameter) / 2,
                sized.screws.diameter,
                *front,
                tapped=True,
                staggered=True,
            ),
        ],
        cuts=openings,
        ports={"hopper": feed},
        colour=DARK_STEEL,
    )


def nozzle(sized: Nozzle, metal: Material, name: str = "nozzle") -> Part:
    """The flanged nozzle of a barrel. It points up z.

    Ports: seat, at the origin; and screw.N.top.
    """
    outer, flange, hole, cone, end = map(
        mm, (sized.diameter / 2, sized.flange, sized.orifice / 2, sized.cone, sized.length)
    )
    nose = mm(sized.circle - sized.screws.socket_head_diameter) / 2 - 0.5
    outline = [(mm(sized.bore) / 2, 0), (outer, 0), (outer, flange), (nose, flange), (nose, max(cone, flange + 1))]
    shape = revolved([*outline, (mm(sized.face) / 2, end), (hole, end), (hole, cone)])
    screws = HoleCircle(
        "screw", FLANGE_SCREWS, sized.circle, sized.screws.clearance_hole, ZERO, sized.flange, staggered=True
    )
    bar = round_bar(sized.diameter, sized.length)
    stock = message("{bar}; orifice {orifice}", bar=bar, orifice=show_mm(sized.orifice))
    return made(name, cut(shape, screws.tools()), metal, stock, {"seat": ORIGIN, **screws.ports()})


def side_hopper(throat: Quantity, reach: Quantity, metal: Material) -> Part:
    """A trough with a floor at 45°, on the side of an upright barrel. z points away from the barrel, and y up.

    Ports: origin, in the middle of its throat.

    Args:
        throat: The diameter of its opening.
        reach: How far it stands out.
        metal: Its material.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> kit.parts.side_hopper(15 * kit.MM, 60 * kit.MM, steel).designation.endswith("folded and welded")
    True
    """
    sheet, hole, far = mm(HOPPER_SHEET), mm(throat) / 2, mm(reach)
    top = far + mm(HOPPER_LIP) - hole

    def trough(half: float, low: float, back: float) -> Shape:
        side = [(low, back), (top, back), (top, far - back), (low + far - 2 * back, far - back)]
        return prism_along_x(side, -half, half)

    outside = trough(hole + 1 + sheet, -hole - 0.5 - 2.5 * sheet, 0)
    shape = cut(outside, [trough(hole + 1, -hole - 0.5, sheet), cylinder(2 * hole, 0, sheet)])
    stock = message("sheet {thickness}, folded and welded", thickness=show_mm(HOPPER_SHEET))
    return made("hopper", shape, metal, stock, {}, RED)


def hopper(sized: Hopper, metal: Material, name: str = "hopper") -> Part:
    """A round sheet hopper, up z from the origin, with walls at 60°.

    Ports: seat, under its neck.
    """
    throat, mouth, sheet = mm(sized.throat) / 2, mm(sized.mouth) / 2, mm(HOPPER_SHEET)
    neck, rim = mm(sized.neck), mm(sized.neck + sized.cone)
    inside = [(throat, 0.0), (throat, neck), (mouth, rim), (mouth, rim + mouth / 2)]
    shape = revolved(inside + [(r + sheet, z) for r, z in reversed(inside)])
    stock = message("sheet {thickness}, rolled and welded", thickness=show_mm(HOPPER_SHEET))
    return made(name, shape, metal, stock, {"seat": ORIGIN}, RED)
