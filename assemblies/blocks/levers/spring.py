"""An extension spring for a linkage."""

from dataclasses import dataclass
from typing import ClassVar

from calcad.assemblies.model.block import Block, Force, Length
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.calc.core.inputs import Named
from calcad.calc.core.units import Quantity
from calcad.calc.elements import spring
from calcad.calc.elements.spring import SpringDuty, Wire, find_wire, size_spring, spring_sizes
from calcad.parts.frames import ZERO


def _designation(text: str) -> str:
    return "x".join(f"{size:g}" for size in spring_sizes(text))


@dataclass(frozen=True)
class SizedSpring:
    """Its length inside the loops at rest is `fitted`.

    `coil` is for `parts.extension_spring`. It has the wire's `diameter`, the `outer` one, and `force(length)`.
    """

    coil: spring.Spring
    fitted: Quantity


@dataclass(frozen=True, kw_only=True)
class Spring(Block[SizedSpring]):
    """Picks the thinnest extension spring that passes.

    Args:
        force: That it must pull with at rest.
        stretch: About how far it is stretched then. More makes it softer.
        travel: By which it is stretched further.
        wire: As an input with the reader `stock_sizes.SPRING_WIRE` gives it. Left out, A228.
        pin: The diameter that its loops go round.
        longest: The most that it may be at the end of the travel.

    >>> machine.add(kit.Spring(force="60 N", stretch="40 mm", travel="30 mm")).fitted > 40 * kit.MM
    True
    """

    force: Force
    stretch: Length
    travel: Length
    wire: Wire | None = None
    pin: Length = ZERO
    longest: Length | None = None

    CHOICES: ClassVar[dict[str, Choice]] = {
        "spring": Choice('Wire x outside diameter x coils, such as "2.2x24.2x57.5"', Named(_designation))
    }

    def _size(self, sheet: MachineSheet) -> SizedSpring:
        sheet.offer(self.CHOICES)
        duty = SpringDuty(
            wire=self.wire or find_wire("A228"),
            force=self.force,
            stretch=self.stretch,
            travel=self.travel,
            safety=sheet.rules.safety_factor,
            pin=self.pin,
            longest=self.longest,
        )
        return SizedSpring(*size_spring(sheet.section("spring"), duty, "spring", sheet.pinned("spring")))
