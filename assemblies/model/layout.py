"""A layout: parts placed by their ports, the welds between them, and how they move."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache, reduce

from calcad.assemblies.model.motion import Rotor, Travel
from calcad.assemblies.model.placed import Placed as Placed
from calcad.calc.core.case import Case
from calcad.calc.core.errors import InputError
from calcad.calc.core.units import MM, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.parts.frames import ORIGIN, Frame, Position
from calcad.parts.part import Part, slug
from calcad.parts.roles import Loop


@dataclass(frozen=True)
class Weld:
    first: Placed
    second: Placed
    kind: str


@dataclass(frozen=True)
class Detail:
    """The place that the preview shows in section, cut on the plane y = 0."""

    title: str
    centre: Frame
    height: Quantity
    width: Quantity | None = None  # if more must show than the picture's shape gives


@dataclass(frozen=True)
class Weighed:
    """Groups whose mass the sizing worked out without solids. The build checks it against them."""

    name: str
    groups: tuple[str, ...]
    mass: Quantity


@dataclass(frozen=True)
class Subtotal:
    """Of the mass: the parts whose names begin with one of `parts`, and the rest of these groups."""

    about: str
    groups: Sequence[str]
    parts: tuple[str, ...]


@dataclass
class Layout:
    """`sized_parts` lists the parts that a section of the worksheet sizes, if not the one of its own name.

    There * is any text, and "key*@hub" is the keys that lie against the hub.
    """

    parts: dict[str, Part] = field(default_factory=dict)
    placed: list[Placed] = field(default_factory=list)
    welds: list[Weld] = field(default_factory=list)
    travels: list[Travel] = field(default_factory=list)
    rotors: list[Rotor] = field(default_factory=list)
    detail: Detail | None = None
    weighed: Weighed | None = None
    sheet: Worksheet = field(default_factory=Worksheet)  # for what is worked out while the parts are made
    sized_parts: dict[str, str] = field(default_factory=dict)
    subtotals: dict[str, Subtotal] = field(default_factory=dict)
    cases: list[Callable[[Mapping[str, Quantity]], Iterable[Case]]] = field(default_factory=list)  # from the values
    blocks_placed: list[object] = field(default_factory=list)

    def group(self, name: str, prefix: str = "") -> Group:
        """`prefix` tells apart two like blocks. It begins the group's name, and those of the parts made for it."""
        return Group(self, prefix + name, prefix)

    def add_subtotal(self, name: str, about: str, *, groups: Sequence[str] = (), parts: Sequence[str] = ()) -> None:
        self.subtotals[name] = Subtotal(about, groups, tuple(parts))

    def in_groups(self, *names: str) -> list[Placed]:
        return [item for item in self.placed if item.group in names]

    @contextmanager
    def gathering(self) -> Iterator[list[Placed]]:
        """Gives a list that, once the block is left, holds what was placed in it."""
        gathered: list[Placed] = []
        first = len(self.placed)
        yield gathered
        gathered += self.placed[first:]

    def weigh(self, placed: Iterable[Placed]) -> tuple[float, Position]:
        """Their mass in kg, and their centre of gravity in mm, from the parts' descriptions. No solid is made."""
        each: dict[Part, tuple[float, Position]] = {}
        total = moment_x = moment_y = moment_z = 0.0
        for item in placed:
            part = item.part
            if part not in each:
                each[part] = part.described_mass_kg, part.centre
            mass, centre = each[part]
            x, y, z = item.frame.point(centre)
            total += mass
            moment_x += mass * x
            moment_y += mass * y
            moment_z += mass * z
        return total, (moment_x / total, moment_y / total, moment_z / total) if total else (0.0, 0.0, 0.0)

    def with_plain_threads(self) -> Layout:
        """The same layout, with a plain rod or bore in place of each thread."""
        parts = {name: part.with_plain_threads() for name, part in self.parts.items()}
        new = {item: Placed(parts[item.part.name], item.frame, item.group) for item in self.placed}

        def swapped(items: Iterable[Placed]) -> list[Placed]:
            return [new[item] for item in items]

        travels = []
        for travel in self.travels:
            movers = [replace(mover, parts=swapped(mover.parts)) for mover in travel.movers]
            travels.append(replace(travel, movers=movers, removed=swapped(travel.removed)))
        rotors = [replace(rotor, parts=swapped(rotor.parts), unswept=swapped(rotor.unswept)) for rotor in self.rotors]
        welds = [Weld(new[weld.first], new[weld.second], weld.kind) for weld in self.welds]
        return replace(self, parts=parts, placed=swapped(self.placed), welds=welds, travels=travels, rotors=rotors)

    def named(self) -> dict[str, Placed]:
        """Every placed part under a unique name: the part's own, numbered when it repeats."""
        totals, seen = Counter(item.part.name for item in self.placed), Counter[str]()
        names = {}
        for item in self.placed:
            name = item.part.name
            seen[name] += 1
            names[name if totals[name] == 1 else f"{name}_{seen[name]}"] = item
        return names

    def _part_names(self) -> set[str]:
        """A repeated part is in a tree under its own name, and its instances under numbered ones."""
        return {*self.parts, *self.named()}

    def trunk(self, title: str) -> str:
        """The name of an assembly tree's root, which is no part's."""
        taken = self._part_names()
        while title in taken:
            title += "-assembly"
        return title

    def branches(self, root: str) -> dict[str, str]:
        """Each group's name in an assembly tree. CAD programs confuse a group and a part of one name."""
        names = {item.group: item.group for item in self.placed}
        taken = {*self._part_names(), self.trunk(root)}
        for group in [group for group in names if group in taken]:
            name = group
            while name in taken or name in names.values():
                name += "-group"
            names[group] = name
        return names

    def whole_section(self) -> Detail | None:
        """If the plane of section meets the machine."""
        box = reduce(
            lambda a, b: a.add(b), (item.part.outline.moved(item.location).BoundingBox() for item in self.placed)
        )
        centre = Frame(box.center.x * MM, z=box.center.z * MM)
        return Detail("Section", centre, 1.1 * box.zlen * MM, 1.1 * box.xlen * MM) if box.ymin < 0 < box.ymax else None

    def named_welds(self) -> list[tuple[str, str, str]]:
        """The two parts' names and the kind of weld."""
        names = {item: name for name, item in self.named().items()}
        return [(names[weld.first], names[weld.second], weld.kind) for weld in self.welds]


@dataclass(frozen=True)
class Group:
    """A branch of the assembly tree. Get one from `Draft.group`.

    >>> steel, side = kit.stock_sizes.material("S235JR"), 100 * kit.MM
    >>> part = kit.parts.plate("pad", steel, 10 * kit.MM, kit.parts.rectangle(side, side))
    >>> frame = machine.group("frame")
    >>> lower = frame.add(part, kit.Frame())
    >>> frame.weld(lower, frame.add(part, lower.port("top")))
    """

    layout: Layout
    name: str
    prefix: str = ""

    def with_part_prefix(self, prefix: str) -> Group:
        return replace(self, prefix=prefix)

    def add(self, part: Part, at: Frame, by: str = "origin") -> Placed:
        """Places the `part` so that its port `by` lies on the frame `at`. Add one part several times to repeat it."""
        if not (isinstance(part, Part) and isinstance(at, Frame)):
            raise InputError("add takes a part, and then a kit.Frame or a port of a placed part")
        name = safe_name(part.name)
        if self.prefix and (part.made or isinstance(part.role, Loop)):  # a belt's shape is its drive's own
            name = self.prefix + name
        known = self.layout.parts.get(name)
        if known is None:
            # A bought part is remembered from one layout to the next. Its solid is not, so it goes on a copy.
            known = self.layout.parts[name] = part if part.made and name == part.name else part.changed(name=name)
        elif not _is_same(known, part):
            raise InputError(f"two different parts are named {name}. Rename one.")
        port = part.port(by)
        item = Placed(known, at if port is ORIGIN else at * port.inverse, self.name)
        self.layout.placed.append(item)
        return item

    def weld(self, first: Placed, *others: Placed, kind: str = "fillet") -> None:
        """Joins the `first` part to each of the `others`, which it must touch. `kind` is for the list of welds."""
        self.layout.welds += [Weld(first, other, kind) for other in others]


@lru_cache(maxsize=1024)
def safe_name(name: str) -> str:
    if not slug(name):
        raise InputError(f"the part name {name!r} has no letter or digit that a file name can take. Rename it.")
    return slug(name)[:100]


def _is_same(known: Part, part: Part) -> bool:
    is_itself = known.shape is part.shape and known.role is part.role and known.material == part.material
    return is_itself or known.is_same_as(part)
