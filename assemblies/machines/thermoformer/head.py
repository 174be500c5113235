"""The head: platen, heater, insulation and top plate. It hangs level, on two mount flats."""

from dataclasses import dataclass

from calcad import kit
from calcad.kit import MM, ZERO, Frame, Quantity, Sheet, formulas, parts, stock_sizes

from .inputs import FormerInputs
from .mould import Sides

BOARD_DENSITY = Quantity(1000, "kg/m**3")
SCREW_EDGE = 8 * MM
THREAD = 4 * MM  # in the platen: it carries only its own weight, and no hole may reach its face
MOST_BOW = 1 / 500  # of the top plate's length, so that the platen bears all round the rim
LEAST_MOUNT = 30 * MM  # wide, to hold a fork


@dataclass(frozen=True, kw_only=True)
class Head:
    size: Sides
    platen: kit.SizedPlaten
    insulation: Quantity  # its thickness
    top: kit.SizedPlate
    screws: kit.Screws
    mount: stock_sizes.Flat
    mount_inside: Quantity  # of its length, on the top plate
    mass: Quantity  # without the mounts

    @property
    def height(self) -> Quantity:
        """From the platen's face to the mounts' top."""
        return (
            self.platen.thickness
            + self.platen.heater_thickness
            + self.insulation
            + self.top.thickness
            + self.mount.thickness
        )


def _size_mount(
    sheet: Sheet, given: FormerInputs, *, load: Quantity, moment: Quantity, room: Quantity, allowed: Quantity
) -> stock_sizes.Flat:
    def verify(sheet: Sheet, flat: stock_sizes.Flat) -> stock_sizes.Flat:
        least = sheet.step("min_thickness", formulas.flatwise_thickness, moment, flat.width, allowed)
        template = "The flat would bend. At this width it needs {thickness}: use a thicker mount_flat."
        remedy = kit.message(template, thickness=kit.show(least, 3))
        sheet.add(
            kit.Plate(
                "mount_flat",
                thickness=flat.thickness,
                moment=moment,
                width=flat.width,
                allowable_stress=allowed,
                remedy=remedy,
            )
        )
        stress, span, remedy = sheet.value("mount_flat.stress"), 2 * given.mount_arm, "Use a larger mount_flat."
        sheet.add(
            kit.Beam(
                "mount_flat",
                section=flat,
                checked_stress=stress,
                moment=moment,
                shear_force=load,
                span=span,
                remedy=remedy,
            )
        )
        remedy = "The mount_flat covers the top plate's screws. Use a larger sheet_width, or a narrower flat."
        sheet.check("width", flat.width, room, remedy, essential=True)
        return flat

    return sheet.pick(
        "mount_flat", [flat for flat in stock_sizes.flats() if flat.width >= min(LEAST_MOUNT, room)], verify
    )


def size_head(
    sheet: Sheet, given: FormerInputs, platen: kit.SizedPlaten, *, size: Sides, closing: Quantity, allowed: Quantity
) -> Head:
    width, length = size
    flats = sheet.section("mount_flat")
    load = flats.rule("load", closing / 2, "two flats share the closing force")
    moment = flats.step("moment", formulas.cantilever_point_moment, load, given.mount_arm)
    mount = _size_mount(flats, given, load=load, moment=moment, room=width - 2 * SCREW_EDGE - 8 * MM, allowed=allowed)

    def check_bow(sheet: Sheet, top: kit.SizedPlate) -> None:
        second_moment = formulas.rectangle_second_moment(width, top.thickness)
        bow = sheet.step("bow", formulas.moment_deflection, moment, length, top.material.elastic_modulus, second_moment)
        sheet.check("bow", bow, MOST_BOW * length, "Use a larger top_plate_thickness.")

    # The rim that bears on the mould is near the plate's ends, so between them the flats' moment is all it has.
    bearing = min(width, 2 * mount.width)
    top = sheet.add(
        kit.Plate("top_plate", least=4 * MM, moment=moment, width=bearing, allowable_stress=allowed, verify=check_bow)
    )

    least = top.thickness + platen.least_insulation + platen.heater_thickness + THREAD
    screw = stock_sizes.screw_lengths(least)[0]
    insulation = platen.least_insulation + screw - least
    insulation = sheet.section("head").rule("insulation", insulation, "10 mm, and what suits a stock screw")
    on_area = platen.thickness * given.platen_material.density + platen.heater_thickness * platen.heater_density
    on_area += insulation * BOARD_DENSITY + top.thickness * top.material.density
    return Head(
        size=size,
        platen=platen,
        insulation=insulation,
        top=top,
        screws=kit.Screws(
            stock_sizes.fasteners(4 * MM)[0],
            given.bolt_grade,
            head="socket",
            grip=screw - THREAD,
            length=screw,
            nut=False,
        ),
        mount=mount,
        mount_inside=min(given.mount_arm, length / 2 - 2 * MM),
        mass=(width * length * on_area).to("kg"),
    )


def place_head(
    group: kit.Group,
    given: FormerInputs,
    head: Head,
    joint: kit.SizedJoint,
    *,
    pin: complex,
    lug: Quantity,
    side: Quantity,
) -> None:
    """Its two pins stand `lug` over the mount flats, and `side` from the middle."""
    platen, screws, outline = head.platen, head.screws, parts.rectangle(*head.size)
    corners = parts.four(*(each / 2 - SCREW_EDGE for each in head.size))
    holes = [screws.clearance_holes("screw", corners)]
    mouths = (Frame(x, y, platen.thickness) for x, y in corners)
    tapped = [
        parts.EdgeHole(f"screw.{index}", screws.size.diameter, THREAD, mouth) for index, mouth in enumerate(mouths)
    ]
    rating = kit.message(", {power}", power=kit.show(platen.power))
    layers = (
        parts.plate("platen", given.platen_material, platen.thickness, outline, edge_holes=tapped, colour=parts.STEEL),
        parts.slab(
            "heater",
            (*head.size, platen.heater_thickness),
            "mica plate heater",
            platen.heater_density,
            parts.BRONZE,
            holes,
            rating,
        ),
        parts.slab("insulation", (*head.size, head.insulation), "insulating board", BOARD_DENSITY, parts.PAPER, holes),
        head.top.part(outline, holes),
    )
    at = Frame(pin.real * MM, ZERO, pin.imag * MM - lug - head.height)
    for layer in layers:
        top = group.add(layer, at)
        at = top.port("top")
    screws.place(group, top, "screw.{}.top")

    steel, length = given.frame_material, head.mount_inside + given.mount_arm + joint.grip / 2
    flat = parts.plate("mount-flat", steel, head.mount.thickness, parts.rectangle(head.mount.width, length))
    cheek = parts.lug("mount-lug", steel, joint, lug, head.mount.width)
    upper_pin = parts.pin("upper-pin", joint, given.pin_material)
    for way in (1, -1):
        mount = group.add(flat, at * Frame(y=way * (side + joint.grip / 2 - length / 2)))
        group.weld(mount, top)
        joint.place_fork(group, cheek, pin, y=way * side, on=mount)
        joint.place_pin(group, upper_pin, pin, y=way * side, head=way)
