"""The tray mould on its vacuum chamber, the sheet's clamp, and the deck that carries them."""

from dataclasses import dataclass

from calcad import kit
from calcad.kit import MM, ZERO, Frame, Quantity, Sheet, formulas, parts

from .inputs import FormerInputs

BORDER = 10 * MM  # of the sheet, under the clamp
PLATEN_GAP = 1 * MM  # between the platen and the clamp
RIM = 5 * MM  # of the mould, that the platen presses the sheet on
MARGIN = 16 * MM  # of the mould and the clamp, round the sheet, for their screws
CHAMBER = 5 * MM
CLAMP = 8 * MM
LEAST_FLOOR = 6 * MM
NIPPLE = 40 * MM  # of the port, below the deck
ATMOSPHERE = Quantity(101.325, "kPa")
MOST_SAG = 1 / 500  # of the deck's span

Sides = tuple[Quantity, Quantity]  # from front to back, and from left to right: along x and y


@dataclass(frozen=True, kw_only=True)
class Mould:
    block: Sides
    window: Sides  # in the clamp
    platen: Sides
    thickness: Quantity
    tray: kit.SizedTray
    clamp_screws: kit.Screws


@dataclass(frozen=True)
class Deck:
    plate: kit.SizedPlate
    screws: kit.Screws  # up into the mould


def size_mould(sheet: Sheet, given: FormerInputs) -> Mould:
    def inset(by: Quantity) -> Sides:
        return given.sheet_width - 2 * by, given.sheet_length - 2 * by

    width, length = inset(BORDER + PLATEN_GAP + RIM)
    sheet.rule("tray_length", length, "the sheet, less the clamp's border and a rim")
    sheet.rule("tray_width", width, "likewise")
    shorter = min(width, length)
    depth = given.tray_depth or sheet.section("duty").rule("tray_depth", kit.round_up(shorter / 4), "a quarter")
    tray = sheet.add(
        kit.VacuumTray(
            length=length,
            width=width,
            depth=depth,
            draft=given.draft_angle,
            plastic=given.sheet_material,
            thickness=given.sheet_thickness,
            time=given.evacuation_time,
            chamber=CHAMBER,
        )
    )

    def check_floor(sheet: Sheet, block: kit.SizedPlate) -> None:
        remedy = "Use a larger mould_thickness, or a shallower tray."
        too_thin = kit.message("Too little metal under the tray. {remedy}", remedy=remedy)
        sheet.check("floor", depth + LEAST_FLOOR, block.thickness, too_thin, essential=True)
        stress = sheet.step("stress", formulas.strip_pressure_stress, ATMOSPHERE, shorter, block.thickness - depth)
        sheet.check("stress", stress, block.allowable_stress, remedy)

    block = sheet.add(kit.Plate("mould", least=15 * MM, material=given.mould_material, verify=check_floor))
    screws = sheet.add(kit.BoltedJoint("clamp_screws", size="M6", grip=CLAMP + given.sheet_thickness))
    sheet.check(
        "screws", screws.tapped_depth, block.thickness, "The clamp's screws need a thicker mould.", essential=True
    )
    return Mould(
        block=inset(-MARGIN),
        window=inset(BORDER),
        platen=inset(BORDER + PLATEN_GAP),
        thickness=block.thickness,
        tray=tray,
        clamp_screws=screws,
    )


def size_deck(sheet: Sheet, mould: Mould, *, span: Quantity, load: Quantity) -> Deck:
    """It spans the table, without help from the mould, and it is the vacuum chamber's floor."""
    width, cavity = mould.block[1] - mould.tray.port.diameter, mould.tray.cavity
    moment = sheet.step("moment", formulas.simple_patch_moment, load, span, min(mould.block[0], span))

    def verify(sheet: Sheet, deck: kit.SizedPlate) -> None:
        remedy, window = "Use a larger deck_thickness.", min(cavity.length, cavity.width)
        stress = sheet.step("vacuum_stress", formulas.strip_pressure_stress, ATMOSPHERE, window, deck.thickness)
        sheet.check("vacuum", stress, deck.allowable_stress, remedy)
        second_moment = formulas.rectangle_second_moment(width, deck.thickness)
        sag = sheet.step(
            "sag", formulas.simple_uniform_deflection, load, span, deck.material.elastic_modulus, second_moment
        )
        sheet.check("sag", sag, MOST_SAG * span, remedy)

    plate = sheet.add(kit.Plate("deck", least=5 * MM, moment=moment, width=width, verify=verify))
    screws = mould.clamp_screws.through(plate.thickness + CHAMBER)
    sheet.check("screws", screws.tapped_depth, mould.thickness, "Use a larger mould_thickness.", essential=True)
    return Deck(plate, screws)


def place_mould(
    machine: kit.Draft, given: FormerInputs, mould: Mould, deck: Deck, table: kit.Table, top: kit.Ring
) -> None:
    tray, metal, frame = mould.tray, given.mould_material, machine.group("frame")
    x, y = (side / 2 - MARGIN / 2 for side in mould.block)
    held = deck.screws.clearance_holes("screw", parts.four(x, y - MARGIN))
    clamped = mould.clamp_screws.clearance_holes("screw", parts.four(x, y))

    rear, front, half = table.middle - table.width / 2, table.middle + table.width / 2, mould.block[1] / 2
    outline = parts.polygon([(rear, -half), (front, -half), (front, half), (rear, half)])
    plate = frame.add(
        deck.plate.part(outline, [held, parts.Holes("port", tray.port.diameter, [(ZERO, ZERO)])]), Frame()
    )
    port = parts.round_tube("vacuum-port", tray.port, NIPPLE + deck.plate.thickness, given.frame_material)
    frame.weld(plate, *top.rails.values(), frame.add(port, plate.port("top"), "top"))

    tapped = []
    for index, (under, over) in enumerate(zip(held.centres, clamped.centres, strict=True)):
        tapped.append(deck.screws.blind_hole(f"held.{index}", Frame(*under, axis=kit.MINUS_Z)))
        tapped.append(mould.clamp_screws.blind_hole(f"clamp.{index}", Frame(*over, mould.thickness)))
    outline, plastic = parts.rectangle(*mould.block), given.sheet_material
    mouth = parts.rectangle(tray.cavity.width, tray.cavity.length)
    blank = given.sheet_width, given.sheet_length, given.sheet_thickness
    layers = (
        parts.plate("vacuum-chamber", metal, CHAMBER, outline, [held], windows=[mouth], colour=parts.BLUE),
        parts.tray_mould("mould", metal, (*mould.block, mould.thickness), tray.cavity, tray.vents, tapped),
        parts.slab("sheet", blank, kit.message("{plastic} sheet", plastic=str(plastic)), plastic.density, parts.PAPER),
        parts.plate(
            "sheet-clamp",
            given.frame_material,
            CLAMP,
            outline,
            [clamped],
            windows=[parts.rectangle(*mould.window)],
            colour=parts.DARK_STEEL,
        ),
    )
    group, uppermost = machine.group("mould"), plate
    for layer in layers:
        uppermost = group.add(layer, uppermost.port("top"))
    mould.clamp_screws.place(group, uppermost, "screw.{}.top")
    deck.screws.place(group, plate, "screw.{}.bottom")
