"""A layout: parts placed by their ports, the welds between them, and how they move."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import reduce

from calcad.assemblies.model.motion import Rotor, Travel
from calcad.calc.core.units import MM, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.parts.part import Frame, Part, frame


@dataclass(frozen=True, eq=False)
class Placed:
    part: Part
    location: Frame
    group: str

    def port(self, name: str) -> Frame:
        """The port in the machine's frame."""
        return self.location * self.part.port(name)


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


@dataclass
class Layout:
    parts: dict[str, Part] = field(default_factory=dict)
    placed: list[Placed] = field(default_factory=list)
    welds: list[Weld] = field(default_factory=list)
    travels: list[Travel] = field(default_factory=list)
    rotors: list[Rotor] = field(default_factory=list)
    detail: Detail | None = None
    weighed: Weighed | None = None
    sheet: Worksheet = field(default_factory=Worksheet)  # for what is worked out while the parts are made
    _shared: dict[str, Part] = field(default_factory=dict)

    def shared(self, key: str, make: Callable[[], Part]) -> Part:
        """A part that stands in several places is made once."""
        if key not in self._shared:
            self._shared[key] = make()
        return self._shared[key]

    def group(self, name: str) -> Group:
        return Group(self, name)

    def in_groups(self, *names: str) -> list[Placed]:
        return [item for item in self.placed if item.group in names]

    @contextmanager
    def gathering(self) -> Iterator[list[Placed]]:
        """Gives a list that, once the block is left, holds what was placed in it."""
        gathered: list[Placed] = []
        first = len(self.placed)
        yield gathered
        gathered += self.placed[first:]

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
        centre = frame(box.center.x * MM, z=box.center.z * MM)
        return Detail("Section", centre, 1.1 * box.zlen * MM, 1.1 * box.xlen * MM) if box.ymin < 0 < box.ymax else None

    def named_welds(self) -> list[tuple[str, str, str]]:
        """The two parts' names and the kind of weld."""
        names = {item: name for name, item in self.named().items()}
        return [(names[weld.first], names[weld.second], weld.kind) for weld in self.welds]


@dataclass(frozen=True)
class Group:
    """A branch of the assembly tree."""

    layout: Layout
    name: str

    def add(self, part: Part, at: Frame, by: str = "origin") -> Placed:
        """Places the part so that its port `by` lies on the frame `at`."""
        known = self.layout.parts.setdefault(part.name, part)
        if known is not part and (part.made or known.designation != part.designation):
            raise ValueError(f"two different parts are named {part.name}")
        item = Placed(known, at * known.port(by).inverse, self.name)
        self.layout.placed.append(item)
        return item

    def weld(self, first: Placed, *others: Placed, kind: str = "fillet") -> None:
        self.layout.welds += [Weld(first, other, kind) for other in others]
