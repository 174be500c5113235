"""The two square tubes on which a bench machine's base plate stands."""

from calcad.assemblies.model.layout import Group, Placed
from calcad.calc.core.units import MM, Quantity
from calcad.calc.stock.bars import SquareTube
from calcad.calc.stock.materials import Material
from calcad.parts.frames import ZERO, Frame, X, Y
from calcad.parts.tube import square_tube

ANCHOR_HOLE = 9 * MM


def add_runners(
    group: Group,
    base: Placed,
    tube: SquareTube,
    steel: Material,
    start: Quantity,
    length: Quantity,
    half_width: Quantity,
) -> None:
    """Welded under the base's two edges. They run along x from `start`, in the base's own frame."""
    side = tube.side
    anchors = {
        f"anchor.{i}": (ANCHOR_HOLE, Frame(ZERO, side / 2, z, axis=Y)) for i, z in enumerate((side, length - side))
    }
    runner = square_tube("runner", tube, length, steel, anchors)
    for way in (1, -1):
        group.weld(group.add(runner, base.frame * Frame(start, way * (half_width - side / 2), -side / 2, axis=X)), base)
