"""The table, and on it the deck, vacuum chamber, mould, sheet and clamp."""

from calcad.assemblies.joints import fasten
from calcad.assemblies.model.layout import Group, Layout, Placed
from calcad.assemblies.table_layout import Ring, add_table
from calcad.assemblies.thermoformer.sizing import Thermoformer
from calcad.assemblies.thermoformer.sizing.mould import CHAMBER, CLAMP, MARGIN
from calcad.calc.core.units import MM
from calcad.parts.angle import angle
from calcad.parts.colours import BLUE, DARK_STEEL, PAPER
from calcad.parts.frames import MINUS_Z, ZERO, Frame
from calcad.parts.heater import slab
from calcad.parts.mould import tray_mould
from calcad.parts.outlines import four, polygon, rectangle
from calcad.parts.plate import Holes, plate, tapped_hole
from calcad.parts.tube import round_tube

NIPPLE = 40 * MM  # of the port, below the deck


def _add_mould(group: Group, sized: Thermoformer, deck: Placed) -> None:
    mould, spec, below, above = sized.mould, sized.spec, sized.deck_screws, sized.mould.clamp_screws
    x, y = (side / 2 - MARGIN / 2 for side in mould.block)
    held, clamped, face = four(x, y - MARGIN), four(x, y), rectangle(*mould.block)
    holes = [Holes("screw", below.size.clearance_hole, held)]
    window = rectangle(mould.cavity.width, mould.cavity.length)
    chamber = plate("vacuum-chamber", spec.mould_material, CHAMBER, face, holes, windows=[window], colour=BLUE)
    tapped = [tapped_hole(f"held.{i}", below, Frame(*at, axis=MINUS_Z)) for i, at in enumerate(held)]
    tapped += [tapped_hole(f"clamp.{i}", above, Frame(*at, mould.thickness)) for i, at in enumerate(clamped)]
    block = tray_mould("mould", spec.mould_material, (*mould.block, mould.thickness), mould.cavity, mould.vents, tapped)
    under = group.add(block, group.add(chamber, deck.port("top")).port("top"))
    plastic, size = spec.sheet_material, (spec.sheet_width, spec.sheet_length, spec.sheet_thickness)
    blank = group.add(slab("sheet", size, f"{plastic} sheet", plastic.density, PAPER), under.port("top"))
    holes, window = [Holes("screw", above.size.clearance_hole, clamped)], rectangle(*mould.window)
    clamp = plate("sheet-clamp", spec.frame_material, CLAMP, face, holes, windows=[window], colour=DARK_STEEL)
    fasten(group, above, group.add(clamp, blank.port("top")), "screw.{}.top", 4)
    fasten(group, below, deck, "screw.{}.bottom", 4)


def add_bed(layout: Layout, sized: Thermoformer) -> tuple[Ring, Ring]:
    group, table, steel, mould = layout.group("frame"), sized.frame.table, sized.spec.frame_material, sized.mould
    rail, middle = angle("frame-side", table.angle, table.end - table.start, steel, mitred=True), table.middle
    top, lower = add_table(group, table, steel, {1: rail, -1: rail}, open_front=True)
    assert lower
    rear, front, half = middle - table.width / 2, middle + table.width / 2, mould.block[1] / 2
    x, y = (side / 2 - MARGIN / 2 for side in mould.block)
    holes = [
        Holes("screw", sized.deck_screws.size.clearance_hole, four(x, y - MARGIN)),
        Holes("port", mould.port.diameter, [(ZERO, ZERO)]),
    ]
    face = polygon([(rear, -half), (front, -half), (front, half), (rear, half)])
    deck = group.add(plate("deck", steel, sized.deck, face, holes), Frame())
    port = group.add(round_tube("vacuum-port", mould.port, NIPPLE + sized.deck, steel), deck.port("top"), "top")
    group.weld(deck, *top.rails.values(), port)
    _add_mould(layout.group("mould"), sized, deck)
    return top, lower
