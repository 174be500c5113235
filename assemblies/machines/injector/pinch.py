"""The head and the foot: blocks with a bore for each column, slit towards -x and closed by a screw along y."""

from dataclasses import dataclass

from calcad import kit
from calcad.kit import MM, ZERO, Frame, Quantity, Sheet, formulas, parts, round_up, stock_sizes

from .inputs import InjectorInputs

SLIT = 2 * MM
FRICTION = 0.15  # dry steel on steel


@dataclass(frozen=True, kw_only=True)
class Pinch:
    tube: stock_sizes.RoundTube
    thickness: Quantity
    screws: kit.Screws
    screw_x: Quantity
    y: Quantity  # of each column
    front: Quantity  # of metal beside a column, and in front of it in the foot
    rear: Quantity  # how far it reaches behind the columns

    @property
    def half_width(self) -> Quantity:
        return self.y + self.front

    def part(self, name: str, steel: stock_sizes.Material, *, front: Quantity, holes: list[parts.Holes]) -> parts.Part:
        half, slits, blind = self.half_width, [], []
        for index, way in enumerate((1, -1)):
            low, high = way * self.y - SLIT / 2, way * self.y + SLIT / 2
            slits.append(parts.polygon([(-self.rear, low), (ZERO, low), (ZERO, high), (-self.rear, high)]))
            outside = Frame(self.screw_x, way * half, self.thickness / 2, axis=(0, way, 0))
            blind.append(
                parts.EdgeHole(f"pinch.{index}", self.screws.size.clearance_hole, self.front, outside, tapped=False)
            )
            blind.append(self.screws.blind_hole(f"thread.{index}", outside * Frame(z=-self.screws.grip)))
        outline = parts.polygon([(-self.rear, -half), (front, -half), (front, half), (-self.rear, half)])
        columns = parts.Holes("column", self.tube.diameter, [(ZERO, self.y), (ZERO, -self.y)])
        return parts.plate(name, steel, self.thickness, outline, [columns, *holes], windows=slits, edge_holes=blind)


@kit.formula("F_h", "N", "elementary statics: a split bore presses on its tube from two sides")
def pinch_grip(F_i: Quantity, mu: float) -> Quantity:
    return 2 * mu * F_i


def size_pinch(
    sheet: Sheet,
    given: InjectorInputs,
    tube: stock_sizes.RoundTube,
    *,
    clear: Quantity,
    pull: Quantity,
    moment: Quantity,
) -> Pinch:
    """`clear` is kept free on each side of the middle. `pull` and `moment` are on one column."""
    limit = given.frame_material.in_plate(40 * MM).yield_strength / given.safety_factor
    socket = min(((6 * moment / (tube.diameter * limit)) ** 0.5).to("mm"), 100 * MM)
    wall = round_up(tube.diameter / 2 + max(8 * MM, 0.3 * tube.diameter))

    def verify(sheet: Sheet, size: stock_sizes.Fastener) -> Pinch:
        preload = sheet.add(kit.Preload("pinch", size=size)).preload
        sheet.settles("stress", "opening")  # it carries its preload alone
        grip = sheet.step("grip", pinch_grip, preload, FRICTION)
        sheet.check("grip", given.safety_factor * pull, grip, "The head would slip. Use larger pinch_screws.")

        thickness = stock_sizes.thicknesses(max(2 * size.diameter + 4 * MM, tube.diameter, socket))[0]
        thickness = sheet.rule("thickness", thickness, "holds the screw, and the column's moment")
        hoop = sheet.step("tube_stress", formulas.direct_stress, preload, tube.wall * thickness)
        crushing = given.column_material.in_plate(tube.wall).yield_strength / 1.5
        sheet.check("tube", hoop, crushing, "The screw would crush the tube. Use a larger column_tube.")

        screws = sheet.add(kit.BoltedJoint("pinch", size=size, grip=wall + SLIT / 2))
        behind = tube.diameter / 2 + max(size.clearance_hole / 2 + 2 * MM, size.diameter)
        return Pinch(
            tube=tube,
            thickness=thickness,
            screws=screws,
            screw_x=-behind,
            y=round_up(max(clear + tube.diameter / 2, SLIT + screws.tapped_depth + 2 * MM)),
            front=wall,
            rear=round_up(behind + size.clearance_hole / 2 + size.diameter),
        )

    return sheet.pick("pinch_screws", stock_sizes.fasteners(6 * MM), verify)
