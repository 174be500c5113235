"""Proportions a shaft across the rails for one size of pillow block, and checks it."""

from dataclasses import dataclass

from calcad.assemblies.blocks.drive.stage import Stage
from calcad.assemblies.blocks.rails.footprint import NO_FORCE, NO_TORQUE, RAIL_WALL, RIM, ROTOR_GAP, SET_BACK
from calcad.assemblies.blocks.rails.line_shaft import LineShaft, ShaftPulley, SizedRoll
from calcad.assemblies.blocks.rails.rotors import Disc, FreeEnd, Roll, Rotor, rim_force, size_disc
from calcad.assemblies.blocks.shaft_on_bearings import BearingSeat, check_on_bearings, size_block_bolts
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.messages import message
from calcad.calc.core.units import GRAVITY, MM, REV, Quantity, round_up, total
from calcad.calc.elements.bearing import BALL, PILLOW_BLOCKS, PillowBlock
from calcad.calc.elements.key import KEY_MARGIN, Key, size_key
from calcad.calc.elements.pulley import Rim, boss_length, check_spokes, size_pulley
from calcad.calc.elements.roll import check_roll, size_roll
from calcad.calc.elements.shaft import least_diameter
from calcad.calc.elements.shaft_checks import ShaftDuty
from calcad.calc.elements.stepped_shaft import Segment, SteppedShaft, clipped_end, corner, end_for_end, seat_below
from calcad.calc.stock.fasteners import circlip_for, fastener_for_hole
from calcad.calc.stock.materials import Material
from calcad.calc.strength.shaft_statics import Load
from calcad.parts.frames import ZERO

KEYED_SHEAR = 0.135  # of the tensile strength: the most that the shaft code allows at a keyway


@dataclass(frozen=True, kw_only=True)
class BeltEnd:
    """A pulley, and its belt's pull: towards +y or -y, and rising by `rise` for each unit of its length."""

    name: str
    stage: Stage
    rim: Rim
    pull: Quantity
    way: int = 1
    rise: float = 0.0


End = BeltEnd | FreeEnd | Rotor


@dataclass(frozen=True, kw_only=True)
class ShaftTask:
    name: str
    choice: str  # that pins its blocks
    frame_width: Quantity
    speed: Quantity
    torque: Quantity = NO_TORQUE
    near: BeltEnd | None = None
    far: End | None = None
    between: Roll | Rotor | None = None

    @property
    def thrust(self) -> Quantity:
        free_end = self.far.axial_load if isinstance(self.far, FreeEnd) else NO_FORCE
        return sum((each.thrust for each in (self.far, self.between) if isinstance(each, Rotor)), free_end)


def block_inset(block: PillowBlock) -> Quantity:
    """From a rail's face to the block's middle."""
    washer = fastener_for_hole(block.slot_width).washer_diameter
    return round_up(max(block.width / 2 + SET_BACK, block.ring_face + 4 * MM, washer / 2 + RAIL_WALL))


def likely_blocks(sheet: MachineSheet, *, pull: Quantity, speed: Quantity, torque: Quantity) -> list[PillowBlock]:
    """Leaves out those that fail on the belt's pull alone, or on the torque alone."""
    rules = sheet.rules
    rating = pull * float(rules.bearing_life * speed / (1e6 * REV)) ** (1 / BALL)
    seat = least_diameter(torque, rules.shaft_allowable_shear or KEYED_SHEAR * rules.shaft_material.tensile_strength)
    blocks = PILLOW_BLOCKS.rows
    return [row for row in blocks if row.dynamic_rating >= rating and row.bore >= seat] or [blocks[-1]]


class _Proportions:
    """The shaft's pieces for one pillow block. Each piece is recorded on the sheet as it is found."""

    def __init__(self, sheet: MachineSheet, task: ShaftTask, block: PillowBlock) -> None:
        self.sheet = sheet
        self.task = task
        self.block = block
        self.inside = block.ring_width - block.ring_face  # from a block's middle to the shaft's shoulder

    def key(self, name: str, seat: Quantity, hub_material: Material, *, wanted: Quantity) -> Key:
        rules = self.sheet.rules
        mates = [hub_material, rules.shaft_material]
        return size_key(self.sheet.within(name), self.task.torque, seat, mates, rules.safety_factor, wanted=wanted)

    def end_key(self) -> Key | None:
        """Both ends have the same."""
        task, rules = self.task, self.sheet.rules
        if not (task.near or task.far):
            return None
        rule = "leaves a shoulder for the pulley, and takes a stock circlip"
        seat = self.sheet.rule("seat", seat_below(self.block.bore), rule)
        hubs = [rules.pulley_material]
        if isinstance(task.far, Rotor):
            hubs.append(task.far.material or rules.frame_material)
        softest = min(hubs, key=lambda metal: metal.yield_strength)
        return self.key("key", seat, softest, wanted=2 * boss_length(seat))

    def end(self, side: str, end: End | None, key: Key | None) -> tuple[list[Segment], ShaftPulley | Disc | None]:
        """From the shaft's end to the shoulder inside the block. The block's set screws face inwards."""
        sheet, block, rules = self.sheet, self.block, self.sheet.rules
        outside = block_inset(block) + RIM if end else block.ring_face + 2 * corner(block.bore)
        if isinstance(end, Rotor):
            outside += ROTOR_GAP
        journal = Segment(f"{side}_journal", block.bore, outside + self.inside, seat=True)
        if end is None or key is None:
            return [journal], None
        if isinstance(end, FreeEnd):
            length = max(round_up(2 * key.shaft), key.length + 2 * KEY_MARGIN)
            seat = Segment(side, key.shaft, sheet.rule("free_end", length, "two diameters"), key, seat=True)
            return [seat, journal], None
        if isinstance(end, Rotor):
            disc = self.disc(end, key)
            if end.thrust:
                remedy = "The rotor's circlip would not hold the thrust. Use larger pillow blocks."
                sheet.check("circlip", rules.safety_factor * end.thrust, circlip_for(key.shaft).capacity, remedy)
            return [*clipped_end(side, key.shaft, disc.hub_length, key), journal], disc
        own = sheet.section(end.name)
        pulley = size_pulley(own, end.rim, key, rules.pulley_material, flush=True)
        check_spokes(own, pulley, self.task.torque, rules.safety_factor)
        fitted = ShaftPulley(end.name.replace("_", "-"), end.stage, pulley)
        return [*clipped_end(side, key.shaft, pulley.hub_length, key), journal], fitted

    def disc(self, rotor: Rotor, key: Key) -> Disc:
        own = self.sheet.section(rotor.name.replace("-", "_"))
        return size_disc(own, rotor, key=key, torque=self.task.torque, speed=self.task.speed)

    def body(self, length: Quantity) -> tuple[list[Segment], SizedRoll | Disc | None]:
        sheet, task, steel = self.sheet, self.task, self.sheet.rules.frame_material
        bore = self.block.bore
        diameter = sheet.rule("body", round_up(max(1.15 * bore, bore + 4 * MM)), "a shoulder for each block")
        carried: SizedRoll | Disc
        if isinstance(task.between, Roll):
            key = self.key("roll_key", diameter, steel, wanted=boss_length(diameter)) if task.torque else None
            roll = size_roll(sheet.within("roll"), task.between.diameter, task.between.face, key or diameter, steel)
            carried, hub_length, whole_length = SizedRoll(task.between, roll), roll.hub_length, roll.length
        elif isinstance(task.between, Rotor):
            key = self.key("rotor_key", diameter, task.between.material or steel, wanted=2 * boss_length(diameter))
            carried = self.disc(task.between, key)
            hub_length = whole_length = carried.hub_length
            if task.between.thrust:
                sheet.leaves_unchecked("grip of the rotor's set screw against its thrust")
        else:
            return [Segment("body", diameter, length)], None
        remedy = "The roll does not fit. Use smaller blocks."
        sheet.check("roll_room", whole_length + 2 * MM, length, remedy, essential=True)
        spare = (length - whole_length) / 2
        segments = [
            Segment("spare", diameter, spare),
            Segment("hub", diameter, hub_length, key, seat=True),
            Segment("body", diameter, length - spare - hub_length),
        ]
        return segments, carried


def _disc_load(disc: Disc, position: Quantity) -> Load:
    return Load(position, any_way=disc.force, mass=disc.mass)


def _end_load(shape: SteppedShaft, side: str, end: End, fitted: ShaftPulley | Disc | None) -> Load:
    if isinstance(end, FreeEnd):
        return Load(shape.middle(side), any_way=end.radial_load)
    assert fitted
    start, seat = shape.find(side)
    from_outside = fitted.load_plane if isinstance(fitted, Disc) else fitted.sized.load_plane
    position = start + (from_outside if side == "near" else seat.length - from_outside)
    if isinstance(fitted, Disc):
        return _disc_load(fitted, position)
    assert isinstance(end, BeltEnd)
    level = end.way * (1 - end.rise**2) ** 0.5
    return Load(position, horizontal=level * end.pull, vertical=end.rise * end.pull, mass=fitted.sized.mass)


def _roll_force(roll: Roll, torque: Quantity) -> Quantity:
    return rim_force(torque, roll.diameter) if roll.force is None else roll.force


def _body_loads(shape: SteppedShaft, carried: SizedRoll | Disc, torque: Quantity) -> list[Load]:
    start = shape.find("hub")[0]
    if isinstance(carried, Disc):
        return [_disc_load(carried, start + carried.load_plane)]
    roll = carried.sized
    force = _roll_force(carried.given, torque) / 2
    mass = (roll.mass + carried.given.added_mass) / 2
    hubs = start + roll.hub_length / 2, start + roll.length - roll.hub_length / 2
    return [Load(position, any_way=force, mass=mass) for position in hubs]


def verify_line_shaft(sheet: MachineSheet, task: ShaftTask, block: PillowBlock) -> LineShaft:
    """Its segments are near, near_journal, body, far_journal and far. With a hub on it, the body is three."""
    sheet = sheet.section(task.name)
    rules, choice = sheet.rules, sheet.key(task.choice)
    pieces = _Proportions(sheet, task, block)
    key = pieces.end_key()
    near_segments, near = pieces.end("near", task.near, key)
    far_segments, far = pieces.end("far", task.far, key)
    inset = block_inset(block)
    span = sheet.rule("span", task.frame_width - 2 * inset, "a block on each rail")
    body, between = pieces.body(span - 2 * pieces.inside)
    shape = SteppedShaft((*near_segments, *body, *end_for_end(far_segments)), rules.shaft_material)

    ends = ("near", task.near, near), ("far", task.far, far)
    loads = [_end_load(shape, side, end, fitted) for side, end, fitted in ends if end]
    if between:
        loads += _body_loads(shape, between, task.torque)
    twisted = (ZERO, ZERO)
    if task.near:
        start, last = shape.find("far" if task.far else "hub")
        twisted = shape.find("near")[0], start + last.length
    first_bearing = total(segment.length for segment in near_segments) - pieces.inside
    thrust = task.thrust
    duty = ShaftDuty(
        bearings=(first_bearing, first_bearing + span),
        loads=tuple(loads),
        speed=task.speed,
        torque=task.torque,
        twisted=twisted,
        thrust=thrust,
        pushed=(first_bearing, shape.length) if thrust else (ZERO, ZERO),
    )
    checked = check_on_bearings(
        sheet,
        task.name,
        shape,
        duty,
        bearing=block,
        seats=(BearingSeat(f"{task.name}.near_bearing", thrust), BearingSeat(f"{task.name}.far_bearing", thrust)),
        hours=rules.bearing_life,
        remedy=message("Use a larger {key}, which thickens the shaft, or a stronger shaft_material.", key=choice),
    )

    along, down = map(max, checked.beam.bearing_load(0), checked.beam.bearing_load(1))
    held = sheet.within("bolts")
    tipping = along * block.centre_height / block.bolt_spacing + thrust * block.centre_height / block.width
    bolts = size_block_bolts(
        sheet,
        f"{task.name}.bolts",
        block,
        tension=held.rule("tension", tipping + down / 2, "the load tips the block, and is taken to lift it too"),
        shear=held.rule("shear", (along + thrust) / 2, "two bolts"),
        remedy=message("Use a higher bolt_grade or a larger {key}.", key=choice),
    )
    if isinstance(between, SizedRoll):
        weight = (between.sized.mass + between.given.added_mass) * GRAVITY
        force = _roll_force(between.given, task.torque)
        check_roll(sheet.within("roll"), between.sized, force + weight, rules.safety_factor)
    assert not isinstance(near, Disc)
    return LineShaft(
        pillow_block=block,
        bolts=bolts,
        frame_width=task.frame_width,
        inset=inset,
        along=along,
        down=down,
        _thrust=thrust,
        _name=task.name.replace("_", "-"),
        _checked=checked,
        _near=near,
        _far=far,
        _between=between,
    )
