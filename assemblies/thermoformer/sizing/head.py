"""The head: platen, heater, insulation and top plate, on two mount flats."""

from dataclasses import dataclass

from calcad.assemblies.thermoformer.sizing.cycle import BOARD_DENSITY, HEATER, INSULATION, Cycle
from calcad.assemblies.thermoformer.sizing.mould import Mould
from calcad.assemblies.thermoformer.spec import FormerPins, FormerSpec
from calcad.calc.core.units import MM, Quantity, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import lever_flat
from calcad.calc.stock.bars import FLATS, Flat, thicknesses
from calcad.calc.stock.fasteners import SCREW_LENGTHS, Fastening, fasteners_from
from calcad.calc.strength import beam, section
from calcad.calc.strength.member import check_frame_member
from calcad.calc.strength.shape import rectangle
from calcad.calc.thermal.heater import HEATER_DENSITY

SCREW_EDGE = 8 * MM
THREAD = 4 * MM  # in the platen: it carries only its own weight, and no hole may reach its face
MOST_BOW = 1 / 500  # of the top plate's length, so that the platen bears all round the rim
LEAST_MOUNT = 30 * MM  # wide, to hold a fork


@dataclass(frozen=True)
class Head:
    size: tuple[Quantity, Quantity]
    platen: Quantity  # thicknesses
    insulation: Quantity
    top: Quantity
    screws: Fastening
    mount: Flat
    mount_inside: Quantity  # of its length, on the top plate
    mass: Quantity  # without the mounts

    @property
    def height(self) -> Quantity:
        """From the platen's face to the mounts' top."""
        return self.platen + HEATER + self.insulation + self.top + self.mount.thickness


def allowed_in(thickness: Quantity, spec: FormerSpec, allowed: Quantity) -> Quantity:
    """`allowed` is for stock up to 16 mm, and thicker stock is weaker."""
    thick, thin = (spec.frame_material.in_plate(size).yield_strength for size in (thickness, 16 * MM))
    return allowed * min(float(thick / thin), 1)


def size_head(
    sheet: Worksheet,
    spec: FormerSpec,
    pins: FormerPins,
    mould: Mould,
    cycle: Cycle,
    closing: Quantity,
    allowed: Quantity,
) -> Head:
    (width, length), steel = mould.platen, spec.frame_material
    load = sheet.section("mount_flat").rule("load", closing / 2, "two flats share the closing force")
    moment = sheet.section("mount_flat").step("moment", beam.cantilever_point_moment, load, spec.mount_arm)

    def with_mount(sheet: Worksheet, flat: Flat) -> Flat:
        least = sheet.step("min_thickness", lever_flat.flatwise_thickness, moment, sheet.cite(flat).width, allowed)
        stress = sheet.step(
            "stress", section.bending_stress, moment, section.rectangle_modulus(flat.width, flat.thickness)
        )
        sheet.check(
            "stress",
            stress,
            allowed_in(flat.thickness, spec, allowed),
            f"The flat would bend. At this width it needs {show(least, 3)}: use a thicker mount_flat.",
        )
        check_frame_member(
            sheet,
            rectangle(flat.width, flat.thickness),
            steel,
            stress=stress,
            moment=moment,
            shear_force=load,
            span=2 * spec.mount_arm,
            safety=spec.safety_factor,
            remedy="Use a larger mount_flat.",
        )
        remedy = "The mount_flat covers the top plate's screws. Use a larger sheet_width, or a narrower flat."
        sheet.check("width", flat.width, width - 2 * SCREW_EDGE - 8 * MM, remedy, essential=True)
        return flat

    stock = [flat for flat in FLATS.rows if flat.width >= min(LEAST_MOUNT, width - 24 * MM)]
    mount = sheet.section("mount_flat").pick_or_verify("mount_flat", pins.mount_flat, stock, with_mount)

    def with_top(sheet: Worksheet, thick: Quantity) -> Quantity:
        # The rim that bears on the mould is near the plate's ends, so between them the flats' moment is all it has.
        remedy = "Use a larger top_plate_thickness."
        bearing = min(width, 2 * mount.width)
        stress = sheet.step("stress", section.bending_stress, moment, section.rectangle_modulus(bearing, thick))
        sheet.check("stress", stress, allowed_in(thick, spec, allowed), remedy)
        stiffness = section.rectangle_second_moment(width, thick)
        bow = sheet.step("bow", beam.moment_deflection, moment, length, steel.elastic_modulus, stiffness)
        sheet.check("bow", bow, MOST_BOW * length, remedy)
        return thick

    top = sheet.section("top_plate").pick_or_verify(
        "top_plate_thickness", pins.top_plate_thickness, thicknesses(4 * MM), with_top
    )
    size, least = fasteners_from(4 * MM)[0], top + INSULATION + HEATER + THREAD
    screw = next(row.length for row in SCREW_LENGTHS.rows if row.length >= least)
    insulation = sheet.section("head").rule(
        "insulation", INSULATION + screw - least, "10 mm, and what suits a stock screw"
    )
    layers = cycle.platen * spec.platen_material.density + HEATER * HEATER_DENSITY + insulation * BOARD_DENSITY
    mass = (width * length * (layers + top * steel.density)).to("kg")
    screws = Fastening(size, spec.bolt_grade, "socket", screw - THREAD, screw, False)
    return Head(
        mould.platen, cycle.platen, insulation, top, screws, mount, min(spec.mount_arm, length / 2 - 2 * MM), mass
    )
