"""The example of an earlier manual. It stands for the programs that users have written, so it is never changed."""

from typing import Annotated

import calcad
from calcad import Quantity, kit


class Duty(kit.Inputs):
    load: Annotated[Quantity, kit.Measure("force", "1 kN", "100 kN")] = kit.key("10 kN", "On its top")
    height: Annotated[Quantity, kit.Measure("length", "0.2 m", "3 m")] = kit.key("1 m", "Of the tube")


def size(sheet, duty):
    def verify(sheet, tube):
        outside, wall = tube["outer_dia_mm"], tube["wall_mm"]
        section = {"outer_diameter": outside, "inner_diameter": outside - 2 * wall, "material": "S235JR"}
        column = sheet.calculate("tube", "column", load=duty.load, length=duty.height, end_factor=2.1, **section)
        return {"outside": outside, "wall": wall, "length": duty.height}, column.values["area"]

    tube, area = sheet.pick("tube", kit.stock("round_tubes"), verify)
    side = sheet.rule("foot.side", kit.round_up(4 * tube["outside"], 10 * kit.MM), "four tube diameters")
    volume = area * duty.height + side**2 * 10 * kit.MM
    sheet.rule("mass.total", (volume * Quantity(7800, "kg/m**3")).to("kg"), "tube and foot")
    return tube, side


def lay_out(parts, sized):
    tube, side = sized
    foot = parts.add(parts.part("foot", "plate", width=side, length=side, thickness="10 mm"), kit.frame())
    parts.weld(foot, parts.add(parts.part("tube", "tube", **tube), foot.port("top")))


POST = kit.Machine(
    name="post", about="a tube on a foot", inputs=Duty, size=size, lay_out=lay_out, choices={"tube": "As 40x4"}
)

if __name__ == "__main__":
    assert calcad.load(POST, load="20 kN").build("out/post").passed
    print(calcad.load(POST).sweep({"height": "0.5..2m:4"}, out="out/posts").lightest)
