"""A hand lever on a link, which pushes a plunger down. It is sized for its forces over the whole swing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from calcad.assemblies.blocks.levers.lever import Lever, PinJoint, SizedJoint, SizedLever
from calcad.assemblies.blocks.levers.linkage import Linkage, in_plane
from calcad.assemblies.blocks.levers.slider import SliderLever
from calcad.assemblies.blocks.stock_sizes import FLAT, PIN, pins
from calcad.assemblies.model.block import Block, Force, Length, NeedsPlacing, Site, Turn
from calcad.assemblies.model.layout import Placed
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.assemblies.model.rules import Rules
from calcad.calc.core.case import Case, Patch
from calcad.calc.core.errors import InputError
from calcad.calc.core.messages import message
from calcad.calc.core.plot import Axis, Curve, Plot
from calcad.calc.core.units import DEGREE, MM, MPA, NEWTON, Quantity, mm, round_up
from calcad.calc.elements.lever import Bar, Clevis, Joint
from calcad.calc.elements.linkage import UP, travel
from calcad.calc.stock.bars import FLATS, Flat
from calcad.calc.stock.fasteners import fasteners_from
from calcad.calc.stock.materials import Material, allowed
from calcad.calc.strength import section
from calcad.parts import lever as parts
from calcad.parts.colours import BLUE, TEMPERED
from calcad.parts.detailing import Threaded
from calcad.parts.frames import ZERO
from calcad.parts.roles import Pin
from calcad.parts.turned import Step, turned

PIN_PRESSURE = 60 * MPA  # design rule: greased steel that rocks under its working load
LINK_ARMS = 2.5  # the link is no shorter than this many load arms; its forces are taken for that
THICKEST = 20 * MM  # of the flats, for their strength
SOLVED = "the linkage, solved at 21 poses"


@dataclass(frozen=True, kw_only=True)
class SizedHandLever(NeedsPlacing):
    """The most over the swing are `link_force`, `plunger_force` and `side_force`, across the plunger.

    It also has the lever's `bar` (`flat`, `volume`, `middle`), the `link` (a flat, of which there are two), the
    `clevis` on the plunger (`length`, `volume`), and the SizedJoints `joint`, at the plunger, and `link_joint`.
    """

    bar: Bar
    link: Flat
    joint: SizedJoint
    link_joint: SizedJoint
    clevis: Clevis
    link_force: Quantity
    plunger_force: Quantity
    side_force: Quantity
    _given: "HandLever"
    _lever: SizedLever
    _rules: Rules

    @property
    def shortest_link(self) -> Quantity:
        return LINK_ARMS * self._given.load_arm

    @property
    def lug_height(self) -> Quantity:
        """From the part that you weld its lug on, up to the link's lower pin."""
        return round_up(self.link.width / 2 + 4 * MM)

    def motion(self, *, x: Quantity, base: Quantity, link: Quantity) -> SliderLever:
        """With the plunger on the line `x`, the lug standing on the height `base`, and a `link` this long."""
        if link < self.shortest_link - 1e-6 * MM:
            raise InputError("link: the lever's forces hold only for one of its shortest_link or more. Lengthen it.")
        given = self._given
        anchor = complex(mm(x - given.load_arm), mm(base + self.lug_height))
        return SliderLever(anchor, mm(link), mm(given.load_arm), mm(given.length), given.swing.m_as("rad") / 2)

    def place(
        self,
        machine: Site,
        motion: SliderLever,
        *,
        on: Placed,
        plunger_length: Quantity,
        plunger_material: Material,
        play: Quantity,
        pose: float = 0,
    ) -> Placed:
        """Places the lug, the link, the lever and the plunger, and declares how they move. Returns the plunger.

        Args:
            machine: The machine.
            motion: From the method `motion`.
            on: The part that the lug is welded on.
            plunger_length: Below the clevis.
            plunger_material: Of the plunger.
            play: Of the plunger in the bore that you give it.
            pose: From 0, raised, to 1, fully worked.
        """
        layout, steel, at = machine._layout, self._rules.frame_material, motion.at(pose)
        joint, anchor = self.link_joint, motion.anchor
        eye = Joint(joint.diameter, joint.eye, cheek=joint.eye)  # one lug, as thick as the lever
        fixed = layout.group(on.group)
        lug = parts.lug("link-lug", steel, eye, self.lug_height, self.link.width)
        fixed.weld(fixed.add(lug, in_plane(anchor), "middle"), on)

        group, length = layout.group("link"), motion.link * MM
        bar = Bar(self.link, (ZERO, length), ((ZERO, joint.diameter), (length, joint.diameter)))
        flat = parts.lever("link", bar, steel, BLUE)
        for way in (1, -1):
            group.add(flat, in_plane(anchor, way * (joint.gap + joint.cheek) / 2, at.rear - anchor))
        pin = parts.pin("link-pin", joint, self._rules.pin_material)
        for point in (anchor, at.rear):
            joint.place_pin(group, pin, point, y=ZERO, head=-1)
        layout.group("lever").add(parts.lever("lever", self.bar, steel), in_plane(at.rear, heading=at.heading))

        group = layout.group("plunger")
        fork = group.add(parts.clevis("plunger-clevis", self.clevis, steel), in_plane(at.plunger, heading=-UP))
        pin = parts.pin("plunger-pin", self.joint, self._rules.pin_material)
        self.joint.place_pin(group, pin, at.plunger, y=ZERO, head=-1)
        thread, spigot = self.clevis.thread, self.clevis.tapped - MM
        steps = [Step("spigot", thread.diameter, spigot), Step("rod", self._given.plunger, plunger_length)]
        note = message("; thread the spigot {thread}", thread=str(thread))
        drawn = Threaded.straight(str(thread), mm(thread.diameter), mm(thread.tap_drill), 0, mm(spigot))
        rod = turned("plunger", plunger_material, steps, colour=TEMPERED, note=note).detailed(thread=drawn)
        plunger = group.add(rod.acting(Pin(play)), fork.port("rod"), "rod.start")

        linkage = Linkage(machine, "lever", pose=pose)
        linkage.member("link", lambda worked: (anchor, motion.at(worked).rear - anchor))
        linkage.member("lever", lambda worked: (motion.at(worked).rear, motion.at(worked).heading))
        linkage.member("plunger", lambda worked: (motion.at(worked).plunger, 1))
        layout.cases.append(self._cases)
        layout.sized_parts["plunger_pin"] = "plunger-pin plunger-clevis"
        layout.add_subtotal("lever", "with its link, pins and plunger", groups=["link", "lever", "plunger"])
        layout.blocks_placed.append(self)
        return plunger

    def _cases(self, values: Mapping[str, Quantity]) -> list[Case]:
        flat, given = self.bar.flat, self._given
        case = self._lever.case(
            self.bar,
            values,
            part="lever",
            loaded=Patch("origin", flat.width, length=flat.thickness, offset=(given.length, 0, 0)),
            force=values["lever.moment"] / (given.length - given.load_arm),  # the hand's, with the lever's weight
            allowable=values["lever.allowable_stress"],
            buckling_safety=self._rules.safety_factor,
        )
        return [case]


def _force_curve(slider: SliderLever, forces: list[complex]) -> Plot:
    down = [abs(slider.at(worked).plunger - slider.at(0).plunger) for worked in travel()]
    curves = [Curve("along it", down, [f.imag for f in forces]), Curve("across", down, [abs(f.real) for f in forces])]
    return Plot("Plunger force over the stroke", Axis("stroke", "mm"), Axis("force", "N"), curves)


@dataclass(frozen=True, kw_only=True)
class HandLever(Block[SizedHandLever]):
    """A lever that points towards +x. Its rear end hangs on a link, and it pushes a plunger straight down.

    It picks the lever, the link and the pins. You check the plunger and the bore that guides it.

    Args:
        hand_force: The most, across the lever's end.
        length: From the link's pin to the hand.
        load_arm: From the link's pin to the plunger's.
        plunger: Its diameter.
        swing: From raised to worked. It is level midway.

    >>> lever = machine.add(kit.HandLever(hand_force="200 N", length="600 mm", load_arm="60 mm", plunger="20 mm"))
    >>> lever.plunger_force > 2000 * kit.NEWTON
    True
    """

    hand_force: Force
    length: Length
    load_arm: Length
    plunger: Length
    swing: Turn = 70 * DEGREE

    CHOICES: ClassVar[dict[str, Choice]] = {
        "lever_flat": Choice('Such as "40x10"', FLAT),
        "link_flat": Choice('Each of two, such as "25x5"', FLAT),
        "pin_diameter": Choice("Of the three joints", PIN),
    }

    def _size(self, sheet: MachineSheet) -> SizedHandLever:
        if sheet.scope:
            raise InputError("HandLever: a machine can have only one, so add it without a name")
        sheet = sheet.section("lever")
        sheet.offer(self.CHOICES)
        limit = allowed(sheet, sheet.rules.frame_material, THICKEST, sheet.rules.safety_factor)
        sheet.note("Nothing holds the lever up but the plunger's friction. Fit a hook or a spring for it.")
        sheet.leaves_unchecked("a person leaning on the lever", "the handle's height", "friction of the plunger")
        return sheet.pick("pin_diameter", pins(), lambda sheet, diameter: self._verify(sheet, diameter, limit))

    def _verify(self, sheet: MachineSheet, diameter: Quantity, limit: Quantity) -> SizedHandLever:
        lever = Lever(
            "lever",
            choice="lever_flat",
            force=self.hand_force,
            length=self.length,
            arm=self.load_arm,
            pin=diameter,
            allowable_stress=limit,
            allowable_up_to=THICKEST,
            weighs=True,
        )._size(sheet)
        arm = mm(self.load_arm)
        slider = SliderLever(0j, LINK_ARMS * arm, arm, mm(self.length), self.swing.m_as("rad") / 2)
        hand, weight = self.hand_force.m_as("N"), lever.weight.m_as("N")
        states = [slider.forces(slider.at(worked), hand, weight) for worked in travel()]
        on_plunger = [state.plunger for state in states]
        sheet.plot("forces", _force_curve, slider, on_plunger)
        sheet.take("least_plunger_force", min(force.imag for force in on_plunger) * NEWTON, SOLVED)
        link_force = sheet.take("link_force", max(abs(state.link) for state in states) * NEWTON, SOLVED)
        pin_force = sheet.take("pin_force", max(map(abs, on_plunger)) * NEWTON, SOLVED)
        plunger_force = sheet.take("most_plunger_force", max(force.imag for force in on_plunger) * NEWTON, SOLVED)
        side_force = sheet.take("side_force", max(abs(force.real) for force in on_plunger) * NEWTON, SOLVED)
        pressure = min(limit, PIN_PRESSURE)

        def pin_joint(name: str, load: Quantity, cheek: Quantity | None) -> SizedJoint:
            return PinJoint(
                name,
                diameter=diameter,
                load=load,
                eye=lever.flat.thickness,
                cheek=cheek,
                allowable_stress=limit,
                allowable_pressure=pressure,
            )._size(sheet)

        def with_link(sheet: MachineSheet, link: Flat) -> Flat:
            larger = "Use a larger link_flat."
            remedy = message("Too narrow for its pin. {remedy}", remedy=larger)
            sheet.check("eye", joint.width, sheet.cite(link).width, remedy, essential=True)
            stress = sheet.step(
                "stress", section.direct_stress, link_force, 2 * link.thickness * (link.width - diameter)
            )
            sheet.check("stress", stress, limit, larger)
            bearing = sheet.step("pressure", section.direct_stress, link_force, 2 * link.thickness * diameter)
            sheet.check("bearing", bearing, pressure, larger)
            return link

        joint = pin_joint("plunger_pin", pin_force, cheek=None)
        link = sheet.section("link").pick("link_flat", FLATS.rows, with_link)
        widest_thread = 0.7 * min(joint.width, joint.grip, self.plunger)
        threads = [size for size in fasteners_from(ZERO) if size.diameter <= widest_thread]
        if not threads:
            raise InputError("HandLever: plunger: it is too thin to be threaded into its clevis. Give a thicker one.")
        return SizedHandLever(
            bar=Bar(lever.flat, (ZERO, self.length), ((ZERO, diameter), (self.load_arm, diameter))),
            link=link,
            joint=joint,
            link_joint=pin_joint("link_pin", link_force, cheek=link.thickness),
            clevis=joint.clevis(lever.flat, swing=self.swing / 2, thread=threads[-1]),
            link_force=link_force,
            plunger_force=plunger_force,
            side_force=side_force,
            _given=self,
            _lever=lever,
            _rules=sheet.rules,
        )
