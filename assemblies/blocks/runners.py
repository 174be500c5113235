"""The two square tubes on which a bench machine's base plate stands."""

from calcad.assemblies.model.layout import Group, Placed
from calcad.calc.core.units import MM, Quantity
from calcad.calc.stock.bars import SquareTube
from calcad.calc.stock.materials import Material
from calcad.parts.frames import Frame, X, Y
from calcad.parts.tube import square_tube

ANCHOR_HOLE = 9 * MM


def place_runners(
    group: Group,
    base: Placed,
    *,
    tube: SquareTube,
    material: Material,
    start: Quantity,
    length: Quantity,
    half_width: Quantity,
) -> None:
    """Welds two tubes under the edges of a plate. Each has two holes for M8 bolts into the bench.

    Args:
        group: That gets them.
        base: The plate.
        tube: One of `stock_sizes.square_tubes()`.
        material: Of the tubes.
        start: The x at which they begin, in the plate's own frame.
        length: Of each.
        half_width: Of the plate.

    >>> steel, side, frame = kit.stock_sizes.material("S235JR"), 200 * kit.MM, machine.group("frame")
    >>> base = frame.add(kit.parts.plate("base", steel, 10 * kit.MM, kit.parts.rectangle(side, side)), kit.Frame())
    >>> tube = kit.stock_sizes.square_tubes()[1]
    >>> kit.place_runners(frame, base, tube=tube, material=steel, start=-side, length=2 * side, half_width=side / 2)
    """
    side = tube.side
    mouths = (Frame(y=side / 2, z=z, axis=Y) for z in (side, length - side))
    runner = square_tube(
        "runner", tube, length, material, {f"anchor.{i}": (ANCHOR_HOLE, at) for i, at in enumerate(mouths)}
    )
    for way in (1, -1):
        at = base.frame * Frame(start, way * (half_width - side / 2), -side / 2, axis=X)
        group.weld(group.add(runner, at), base)
