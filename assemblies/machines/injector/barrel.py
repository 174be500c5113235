"""The barrel, with its nozzle, heaters and hopper."""

from dataclasses import dataclass

from calcad import kit
from calcad.kit import MM, ZERO, Frame, Quantity, Sheet, formulas, parts, round_up, stock_sizes

from .inputs import InjectorInputs
from .stroke import FEED, Stroke

CLEARANCE = 0.1 * MM  # of the plunger, on its diameter
HOT_STRENGTH = 0.7  # design rule: the share of its yield strength that steel keeps at 300 °C
EXPANSION = Quantity(13e-6, "1/K")  # of steel, up to 300 °C (recalled)
COLLAR = 5 * MM  # by which the barrel's top stands out, all round
KEEPER = 12 * MM  # a ring under the head, which holds the barrel down when the plunger is drawn back
KEEPER_WALL = 8 * MM
HOPPER = 70 * MM  # the least that it reaches out from the barrel
FLAT = 3 * MM  # milled off the barrel's top, for the hopper


@dataclass(frozen=True, kw_only=True)
class HotBarrel:
    bore: Quantity
    diameter: Quantity
    play: Quantity  # in the head
    seat: Quantity  # the diameter of the nozzle's face
    throat: Quantity  # of the feed hole
    nozzle: kit.SizedNozzle
    heaters: kit.SizedHeaters


@dataclass(frozen=True, kw_only=True)
class Levels:
    """Of the barrel, over the base."""

    foot: Quantity
    keeper: Quantity
    collar: Quantity
    feed: Quantity
    top: Quantity


def size_barrel(sheet: Sheet, given: InjectorInputs, stroke: Stroke, pressure: Quantity) -> HotBarrel:
    steel, plunger = given.barrel_material, stroke.plunger
    sheet.covers("barrel")
    bore = sheet.rule("bore", plunger + CLEARANCE, "the plunger clears it by 0.05 mm")
    seat = round_up(max(given.nozzle_orifice + 4 * MM, 0.7 * plunger))

    def with_screws(sheet: Sheet, screws: stock_sizes.Fastener) -> tuple[Quantity, kit.SizedNozzle]:
        def with_wall(sheet: Sheet, wall: Quantity) -> Quantity:
            outside = sheet.take("diameter", plunger + 2 * wall, "the plunger and two walls")
            remedy = "Too thin for the nozzle's screws. Use a larger barrel_wall."
            sheet.check("wall", 2.4 * screws.diameter, wall, remedy, essential=True)
            stress = sheet.step("stress", formulas.thick_cylinder_stress, pressure, outside, bore)
            hot = HOT_STRENGTH * steel.at(outside + 2 * COLLAR).yield_strength
            limit = sheet.step("allowable_stress", formulas.allowable_stress, hot, given.safety_factor)
            sheet.check("stress", stress, limit, "Use a larger barrel_wall.")
            return outside

        outside = sheet.pick("barrel_wall", stock_sizes.thicknesses(8 * MM), with_wall)
        force = formulas.melt_force(pressure, bore)
        nozzle = kit.Nozzle(
            bore=bore,
            outside=outside,
            plunger=plunger,
            orifice=given.nozzle_orifice,
            face=seat,
            screws=screws,
            force=force,
            material=steel,
        )
        return outside, sheet.add(nozzle)

    # One size over the usual is tried: a larger screw needs a wall that is slow to heat.
    outside, nozzle = sheet.search("barrel_wall", stock_sizes.fasteners(max(4 * MM, plunger / 6))[:2], with_screws)
    rise = (given.melt_temperature or given.plastic.melt) - given.air_temperature
    play = round_up((EXPANSION * rise * outside).to("mm") + 0.05 * MM, 0.05 * MM)
    heaters = kit.BandHeaters(
        plastic=given.plastic,
        shot=stroke.shot,
        stroke=stroke.stroke,
        bore=plunger,
        outside=outside,
        material=steel,
        air_temperature=given.air_temperature,
        warm_up_time=given.warm_up_time,
        melt_temperature=given.melt_temperature,
        cycle_time=given.cycle_time,
    )
    return HotBarrel(
        bore=bore,
        diameter=outside,
        play=sheet.rule("play", play, "it floats when hot"),
        seat=seat,
        throat=round_up(FEED * plunger - MM),
        nozzle=nozzle,
        heaters=sheet.add(heaters),
    )


def _place_keeper(group: kit.Group, steel: stock_sizes.Material, bore: Quantity, at: Frame) -> None:
    size, wall = stock_sizes.fasteners(6 * MM)[0], KEEPER_WALL
    seat = Frame(bore / 2, ZERO, KEEPER / 2, axis=kit.X)
    ring = parts.turned(
        "barrel-keeper",
        steel,
        [parts.Step("ring", bore + 2 * wall, KEEPER)],
        [parts.Step("bore", bore, KEEPER)],
        cuts=[parts.drilling(size.diameter, bore / 2 + wall, seat * Frame(z=wall))],
        note="; tap 1 x M6",
    )
    group.add(ring.acting(parts.Hub()), at)
    group.add(parts.set_screw(size, wall), at * seat)


def place_barrel(group: kit.Group, given: InjectorInputs, barrel: HotBarrel, line: Frame, levels: Levels) -> None:
    """The frame `line` is on its axis, and on the base."""
    length, collar = levels.top - levels.foot, levels.collar - levels.foot
    top = barrel.diameter + 2 * COLLAR
    flat = top / 2 - FLAT
    feed = Frame(ZERO, -flat, levels.feed - levels.foot, axis=kit.MINUS_Y)
    part = parts.turned(
        "barrel",
        given.barrel_material,
        [parts.Step("body", barrel.diameter, collar), parts.Step("top", top, length - collar)],
        [parts.Step("bore", barrel.bore, length)],
        holes=[barrel.nozzle.barrel_holes],
        cuts=[
            parts.drilling(barrel.throat, flat, feed),
            parts.cuboid(x=(-top, top), y=(-top, -flat), z=(collar, length)),
        ],
        ports={"feed": feed},
        colour=parts.DARK_STEEL,
    )
    placed = group.add(part, line * Frame(z=levels.foot))
    barrel.nozzle.place(group, placed.frame * kit.FLIP)
    barrel.heaters.place(group, placed.frame)
    hopper = parts.side_hopper(barrel.throat, max(HOPPER, 2 * barrel.throat), given.frame_material)
    group.weld(group.add(hopper, placed.port("feed")), placed, kind="brazed")
    _place_keeper(group, given.frame_material, barrel.diameter, line * Frame(z=levels.keeper))
