"""What carries a turning nut: a hollow hub, a thrust bearing, two radial bearings, their housing, and the pulley."""

from dataclasses import dataclass

from calcad.assemblies.blocks.bolted_joint import BoltedJoint, Screws
from calcad.assemblies.blocks.drive.stage import Stage
from calcad.assemblies.blocks.hubs import add_key, add_wheel
from calcad.assemblies.blocks.screws.clearances import RUNNING_GAP, SLIDING_GAP
from calcad.assemblies.blocks.screws.nut_hub import LARGER, NutHub, check_hub, size_hub
from calcad.assemblies.blocks.screws.screw_axis import SizedScrewAxis
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.errors import InputError
from calcad.calc.core.messages import message
from calcad.calc.core.units import GRAVITY, MM, Quantity, round_up, show
from calcad.calc.elements import bearing
from calcad.calc.elements.bearing import RADIAL_BEARINGS, THRUST_BEARINGS, BearingDuty, RadialBearing, ThrustBearing
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.key import key_size, size_key
from calcad.calc.elements.pulley import Pulley, boss_length, check_spokes, size_pulley
from calcad.calc.elements.v_pulley import VRim
from calcad.calc.stock.fasteners import fasteners_from
from calcad.calc.stock.materials import Material, allowable_shear
from calcad.calc.strength import beam, section
from calcad.parts.bearings import radial_bearing, thrust_bearing
from calcad.parts.colours import CAST_IRON, DARK_STEEL
from calcad.parts.fasteners import circlip
from calcad.parts.frames import ZERO, Frame
from calcad.parts.part import Part
from calcad.parts.roles import Spigot
from calcad.parts.screw import flanged_nut, thread_angle
from calcad.parts.turned import HoleCircle, Step, turned

HOUSING_SCREWS = 4
THIN_SERIES = "68"


@dataclass(frozen=True, kw_only=True)
class Housing:
    material: Material
    diameter: Quantity
    throat: Quantity  # the bore between the thrust and radial seats
    relief: Quantity  # bore of the sleeve and shoulder, on which only the outer rings bear
    recess: Quantity  # depth of the thrust bearing's seat
    web: Quantity  # between that seat and the head
    flange_diameter: Quantity
    bolt_circle: Quantity
    screws: Screws

    @property
    def holes(self) -> HoleCircle:
        hole = self.screws.size.clearance_hole
        return HoleCircle("screw", HOUSING_SCREWS, self.bolt_circle, hole, ZERO, self.recess + self.web)


@dataclass(frozen=True, kw_only=True)
class SpindleHead:
    axis: SizedScrewAxis
    hub: NutHub
    thrust: ThrustBearing
    radial: RadialBearing
    span: Quantity
    housing: Housing
    pulley: Pulley

    @property
    def stack(self) -> Quantity:
        """From under the lower radial bearing to the pulley's seat."""
        return self.span + self.radial.width + self.hub.circlip.thickness

    def _housing_part(self, reach: Quantity) -> Part:
        """It goes up through the head, so that the thrust passes from its flange into the plate."""
        housing = self.housing
        seat = self.span + self.radial.width
        outside = [
            Step("flange", housing.flange_diameter, housing.recess + housing.web),
            Step("body", housing.diameter, reach),
        ]
        bore = [
            Step("thrust", self.thrust.outer, housing.recess),
            Step("throat", housing.throat, housing.web + reach - seat - SLIDING_GAP),
            Step("relief", housing.relief, SLIDING_GAP),
            Step("radial", self.radial.outer, seat),
        ]
        part = turned("bearing-housing", housing.material, outside, bore, holes=[housing.holes], colour=CAST_IRON)
        return part.acting(Spigot())

    def place(
        self, group: Group, underside: Frame, *, pulley_seat: Quantity, stage: Stage, pose: float
    ) -> tuple[Placed, Placed, list[Placed]]:
        """`pulley_seat` is over the head's underside. Returns the nut, the pulley, and all that turns with them."""
        axis = self.axis
        reach = pulley_seat - self.hub.circlip.thickness
        housing = group.add(self._housing_part(reach), underside, "flange.end")
        self.housing.screws.place(group, housing, "screw.{}.bottom")
        thrust = group.add(thrust_bearing(self.thrust), housing.port("thrust.end"), "housing_washer")
        lower = group.add(radial_bearing(self.radial), housing.port("radial.start"))
        length = self.span - self.radial.width
        steps = [Step("sleeve", self.radial.outer, length)], [Step("bore", self.housing.relief, length)]
        sleeve = group.add(
            turned("bearing-sleeve", self.housing.material, *steps, colour=DARK_STEEL), lower.port("top")
        )
        group.add(radial_bearing(self.radial), sleeve.port("sleeve.end"))

        # The ram is square to its guide, so it is the hub that turns to put the nut in phase.
        in_phase = thrust.port("shaft_washer").turned(thread_angle(axis._nut.thread, axis._drop(pose)))
        part = self.hub.part(axis, self.pulley, journal=self.thrust.height + self.housing.web + reach)
        with group.layout.gathering() as turning:
            hub = group.add(part, in_phase, "barrel.end")
            group.add(circlip(self.hub.circlip), hub.port("groove.end"), "top")
            nut = group.add(flanged_nut(axis._nut), hub.port("barrel.start"), "flange.end")
            axis._nut_screws.place(group, nut, "nut_screw.{}.bottom")
            add_key(group, self.pulley.hub.key, hub, "key")
            pulley = add_wheel(
                group, stage._wheel(self.pulley, "hub-pulley"), self.pulley.hub, hub.port("pulley.start")
            )
        group.layout.sized_parts |= {
            "thrust_bearing": "bearing-51*",
            "hub_key": "key*@hub",
            "radial_bearing": "bearing-6*",
            "housing": "bearing-housing",
            "housing_screws": "socket-screw*@bearing-housing",
        }
        return nut, pulley, turning


def _size_housing(
    sheet: MachineSheet, axis: SizedScrewAxis, hub: NutHub, thrust: ThrustBearing, radial: RadialBearing
) -> Housing:
    sheet = sheet.section("housing")
    steel = sheet.rules.frame_material
    seat = max(thrust.outer, radial.outer)
    diameter = round_up(max(seat + 2 * max(6 * MM, 0.1 * seat), hub.barrel_diameter + 2 * RUNNING_GAP))
    rule = "a wall of 0.1 bearing diameters and at least 6 mm, with the screws clear of the hub"
    diameter = sheet.rule("diameter", diameter, rule)
    size = fasteners_from(min(max(6 * MM, diameter / 15), 8 * MM))[0]
    circle = sheet.rule("bolt_circle", round_up(diameter + 2.4 * size.diameter), "edge distance of 1.2 diameters")
    flange = sheet.rule("flange_diameter", round_up(circle + 2.4 * size.diameter), "edge distance of 1.2 diameters")
    recess = sheet.rule("recess", round_up(thrust.height / 4), "centres the thrust bearing's washer")
    web = sheet.rule("web", round_up(0.15 * diameter), "0.15 housing diameters")
    shear = sheet.step("web_shear", section.punching_shear, axis._given.force, thrust.outer, web)
    strength = steel.at(flange).yield_strength  # it is turned from bar
    sheet.check(
        "web", shear, sheet.step("allowable_shear", allowable_shear, strength, sheet.rules.safety_factor), LARGER
    )
    pull = axis._given.retract_force / HOUSING_SCREWS
    relief = round_up(radial.outer - (radial.outer - radial.bore) / 4)
    return Housing(
        material=steel,
        diameter=diameter,
        screws=BoltedJoint("housing_screws", size=size, tension=pull, grip=recess + web)._size(sheet),
        throat=sheet.rule("throat", hub.diameter + 2 * SLIDING_GAP, "1 mm clear of the hub"),
        relief=sheet.rule("relief", relief, "clears the bearings' seals"),
        recess=recess,
        web=web,
        flange_diameter=flange,
        bolt_circle=circle,
    )


def _hub_diameters(sheet: MachineSheet, least: Quantity) -> list[Quantity]:
    """Bores that both kinds of bearing come in."""
    radial, thrust = sheet.pinned("radial_bearing"), sheet.pinned("thrust_bearing")
    if radial and thrust and radial.bore != thrust.bore:
        raise InputError("choose.thrust_bearing and choose.radial_bearing share the hub: give them the same bore")
    radials = [radial] if radial else [row for row in RADIAL_BEARINGS.rows if row.series != THIN_SERIES]
    thrusts = [thrust] if thrust else THRUST_BEARINGS.rows
    both = sorted({row.bore.magnitude for row in radials} & {row.bore.magnitude for row in thrusts})
    if not both:
        name, row = ("radial_bearing", radial) if radial else ("thrust_bearing", thrusts[0])
        raise InputError(
            f"choose.{name}: no stock bearing of the other kind has its bore of {show(row.bore)}; pin another"
        )
    return [bore * MM for bore in both if bore * MM > least] or [both[-1] * MM]


def size_head(sheet: MachineSheet, axis: SizedScrewAxis, belts: BeltStage, running_time: Quantity) -> SpindleHead:
    sheet = sheet.section("hub")
    rules, speed = sheet.rules, belts.driven_speed
    safety = rules.safety_factor
    hours = sheet.rule("running_time", running_time, "life_cycles strokes, down and up")
    bore = sheet.rule("bore", round_up(axis.diameter + 2 * SLIDING_GAP), "1 mm clear of the screw")

    def with_thrust(sheet: MachineSheet, thrust: ThrustBearing) -> ThrustBearing:
        going_down = hours / 2
        carried = BearingDuty(axial=axis._given.force, speed=speed, hours=going_down, safety=safety, ramps=True)
        bearing.check_stock_bearing(sheet, thrust, carried)
        return thrust

    def with_diameter(sheet: MachineSheet, diameter: Quantity) -> SpindleHead:
        sheet.take("diameter", diameter, "the bearings' bore")
        least = bore + 2 * (key_size(diameter).shaft_depth + VRim.least_wall)
        remedy = message("The hub is too thin under its keyway. {remedy}", remedy=LARGER)
        sheet.check("wall", least, diameter, remedy, essential=True)
        thrusts = [row for row in THRUST_BEARINGS.rows if row.bore == diameter]
        thrust = sheet.section("thrust_bearing").pick("thrust_bearing", thrusts, with_thrust)
        hub = size_hub(sheet, axis, bore=bore, thrust=thrust)
        mates = [rules.pulley_material, rules.shaft_material]
        key = size_key(sheet.section("hub_key"), axis.torque, diameter, mates, safety, wanted=2 * boss_length(diameter))
        pulley = size_pulley(sheet.section("hub_pulley"), belts.driven, key, rules.pulley_material)
        check_spokes(sheet.section("hub_pulley"), pulley, axis.torque, safety)

        def with_radial(sheet: MachineSheet, radial: RadialBearing) -> SpindleHead:
            remedy = "Rings of the 68 series are too slender to bear on the circlip and sleeve. Use a 60 or 62."
            sheet.check("series", radial.series == THIN_SERIES, 0, remedy, advisory=True)
            overhang = radial.width / 2 + hub.circlip.thickness + pulley.load_plane
            span = round_up(max(diameter, 2 * radial.width, overhang))
            span = sheet.rule("span", span, "a hub diameter, or the overhang")
            load = sheet.step("radial_load", beam.overhang_reaction, belts.shaft_load, overhang, span)
            hanging = axis._given.retract_force + pulley.mass * GRAVITY
            hanging = sheet.rule("axial_load", hanging, "the retract force and the pulley")
            carried = BearingDuty(radial=load, axial=hanging, speed=speed, hours=hours, safety=safety)
            bearing.check_stock_bearing(sheet, radial, carried)
            sheet.settles("shoulder")  # it bears on the hub's circlip, which has its own check
            check_hub(sheet.section("hub"), hub, belts, pulley, torque=axis.torque, span=span, overhang=overhang)
            housing = _size_housing(sheet, axis, hub, thrust, radial)
            return SpindleHead(
                axis=axis, hub=hub, thrust=thrust, radial=radial, span=span, housing=housing, pulley=pulley
            )

        radials = [row for row in RADIAL_BEARINGS.rows if row.bore == diameter and row.series != THIN_SERIES]
        return sheet.section("radial_bearing").pick("radial_bearing", radials, with_radial)

    diameters = _hub_diameters(sheet, bore)
    if sheet.pinned("thrust_bearing") or sheet.pinned("radial_bearing"):
        return with_diameter(sheet, diameters[0])
    return sheet.search("thrust_bearing", diameters, with_diameter)
