"""A machine of one steel plate, whose figures can be worked out by hand. It misbehaves on request."""

import os
import signal
import time
from pathlib import Path
from typing import Annotated

from calcad import Quantity, kit


class Block(kit.Inputs):
    side: Annotated[Quantity, kit.Measure("length", "10 mm", "2 m")] = kit.key("100 mm", "Of the square")
    load: Annotated[Quantity, kit.Measure("force", "1 N", "1000 kN")] = kit.key("1 kN", "In tension")
    share: Annotated[float, kit.Number(0, 1)] = kit.key(1, "Of the load")
    habit: Annotated[str, kit.OneOf("sound", "crash", "hang", "slow", "typo")] = kit.key("sound", "What sizing does")


def size(sheet, block):
    if log := os.environ.get("BLOCK_LOG"):
        with Path(log).open("a") as file:
            file.write(f"{os.getppid()} {block.side.m_as('mm'):g}\n")
    if block.habit == "crash":
        os.kill(os.getpid(), signal.SIGSEGV)
    time.sleep({"hang": 600, "slow": 0.2}.get(block.habit, 0))
    if block.habit == "typo":
        return block.sied

    def verify(sheet, thickness):
        stress = sheet.rule("stress", (block.share * block.load / block.side / thickness).to("MPa"), "direct")
        sheet.check("stress", stress, Quantity(100, "MPa"), "=Use a thicker plate.")
        return thickness

    thickness = sheet.pick("thickness", [2 * kit.MM, 5 * kit.MM, 10 * kit.MM], verify)
    sheet.rule("mass.total", (block.side**2 * thickness * Quantity(7850, "kg/m**3")).to("kg"), "a steel plate")
    return block.side, thickness


def lay_out(parts, sized):
    parts.add(parts.part("plate", "plate", width=sized[0], length=sized[0], thickness=sized[1]), kit.frame())


BLOCK = kit.Machine(
    name="block", about="a plate", inputs=Block, size=size, lay_out=lay_out, choices={"thickness": "Of the plate"}
)
