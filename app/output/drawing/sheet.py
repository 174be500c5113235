"""A sheet of paper: its frame, title block, notes and tables, and the scale at which the figures fit."""

import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from itertools import product
from pathlib import Path

from calcad.output.drawing.canvas import RED, Box, Canvas, Label, arc, text_width, wrapped
from calcad.output.drawing.plan import Plan, Table
from calcad.output.drawing.plotting import SCALES, Scale, arrangements, plain_stretches
from calcad.output.export.pdf import typeset
from calcad.output.language import Language

PAPERS = {"A4": 297 + 210j, "A3": 420 + 297j, "A2": 594 + 420j, "A1": 841 + 594j}
BLOCK, ROW = 170.0, 8.0  # the title block's width, and the height of its rows
SMALL, LINE = 2.6, 3.8  # the lettering of notes and tables, and its pitch
WIDEST_CELL = 52.0
SLENDER = 6  # a part that is longer than so many heights may be shown shortened
FAILS = "The design FAILS its checks. Do not make it."
PAGES = b"""#set document(title: json("title.json"))
#for (file, width, height) in json("pages.json") {
  page(width: width * 1mm, height: height * 1mm, margin: 0pt, image(file, width: 100%))
}"""


@dataclass(frozen=True)
class Heading:
    """What every sheet of a design says."""

    design: str
    passed: bool
    language: Language


@dataclass(frozen=True)
class Title:
    name: str
    item: str = ""
    quantity: str = ""
    material: str = ""
    stock: str = ""
    mass: str = ""


def _cell(canvas: Canvas, box: Box, caption: str, text: str, size: float = 3.2) -> None:
    canvas.rectangle("thin", box)
    canvas.write(Label(caption, complex(box.low.real + 1, box.high.imag - 2.1), size=1.8))
    room = box.size.real - 2.5
    lines = [text] if text_width(text, 0.75 * size) < room else wrapped(text, 0.6 * text_width(text, 1), 1)
    size = min(size / len(lines) ** 0.65, room / max(max(text_width(line, 1) for line in lines), 1))
    for i, line in enumerate(reversed(lines)):
        if line:
            canvas.write(Label(line, box.low + complex(1.2, 1.5 / len(lines) + 1.05 * size * i), size=size))


def _first_angle(canvas: Canvas, centre: complex) -> None:
    """The symbol of ISO 5456-2: a cone, and beside its large end the view from its small one."""
    canvas.draw("outline", *(centre + point for point in (-7 + 1.2j, -1.5 + 2.5j, -1.5 - 2.5j, -7 - 1.2j, -7 + 1.2j)))
    for radius in (1.2, 2.5):
        canvas.draw("outline", *arc(centre + 3.5, radius))
    canvas.draw("hatch", centre - 8, centre + 7)
    canvas.draw("hatch", centre + 3.5 - 3.2j, centre + 3.5 + 3.2j)


def _title_block(canvas: Canvas, corner: complex, heading: Heading, title: Title, scale: str, paper: str) -> None:
    say = heading.language.say
    rows: list[list[tuple[str, str, float]]] = [
        [
            ("Scale", scale, 20),
            ("Sheet", paper, 14),
            ("", "", 20),
            ("Units", "mm", 14),
            ("Drawn by", f"calcad {version('calcad')}", 32),
            ("Checked by", "", 44),
            ("Date", "", 26),
        ],
        [("Stock", title.stock, 102), ("Material", title.material, 46), ("Mass, kg", title.mass, 22)],
        [("Title", title.name, 136), ("Item", title.item, 17), ("Qty", title.quantity, 17)],
        [("Design", heading.design, BLOCK)],
    ]
    for i, row in enumerate(rows):
        low = corner + 1j * ROW * i
        for caption, text, width in row:
            box = Box(low, low + complex(width, ROW))
            if caption:
                _cell(canvas, box, say(caption), text, 4.2 if i == 2 else 3.2)
            else:
                _first_angle(canvas, box.centre)
            low += width
    canvas.rectangle("outline", Box(corner, corner + complex(BLOCK, ROW * len(rows))))


def _table(table: Table) -> Canvas:
    """From its top left corner."""
    cells = [[wrapped(cell, WIDEST_CELL, SMALL) for cell in row] for row in (table.head, *table.rows)]
    widths = [
        3 + max(text_width(line, SMALL) for row in cells for line in ("", *row[i])) for i in range(len(table.head))
    ]
    canvas, top = Canvas(), 0.0
    for row in cells:
        height, left = LINE * max(map(len, row)) + 0.5, 0.0
        for lines, width in zip(row, widths, strict=True):
            canvas.rectangle("thin", Box(complex(left, top - height), complex(left + width, top)))
            for i, line in enumerate(lines, 1):
                canvas.write(Label(line, complex(left + 1.5, top - LINE * i + 0.7), size=SMALL))
            left += width
        top -= height
        if row is cells[0]:
            canvas.draw("outline", complex(0, top), complex(left, top))
    return canvas


def _in_pieces(table: Table, height: float) -> list[Table]:
    """Each no higher than that."""
    count = math.ceil(_table(table).box.size.imag / (0.9 * height)) if len(table.rows) * 3 * LINE > height else 1
    each = math.ceil(len(table.rows) / count)
    return [Table(table.head, table.rows[first : first + each]) for first in range(0, len(table.rows), each)]


class Sheet:
    """`room` is what its notes and tables leave for the figures."""

    def __init__(
        self, paper: str, notes: Sequence[str], tables: Sequence[Table], *, passed: bool, upright: bool = False
    ) -> None:
        self.paper, self.canvas = paper, Canvas()
        self.size = complex(PAPERS[paper].imag, PAPERS[paper].real) if upright else PAPERS[paper]
        self.frame = frame = Box(15 + 10j, self.size - 10 - 10j)
        self.canvas.rectangle("outline", frame)
        lines = [
            (number * (not i), line)
            for number, note in enumerate(notes, 1)
            for i, line in enumerate(wrapped(note, min(frame.size.real - BLOCK - 13, 220), SMALL))
        ]
        for i, (number, line) in enumerate(reversed(lines)):
            self.canvas.write(Label(line, at := frame.low + complex(8.5, 3 + LINE * i), size=SMALL))
            if number:
                self.canvas.write(Label(f"{number}.", at - 1.2, 1, size=SMALL))
        floor = frame.low.imag + 4 * ROW + 3
        right, corner, self.fits = frame.high.real, frame.high, True
        for table in (piece for whole in tables for piece in _in_pieces(whole, frame.high.imag - floor)):
            drawn = _table(table)
            size = drawn.box.size
            if corner.imag - size.imag < floor:  # a further column
                corner = complex(right - 3, frame.high.imag)
            self.fits &= corner.imag - size.imag >= floor
            self.canvas.add(drawn, corner - size.real)
            right, corner = min(right, corner.real - size.real), corner - 1j * (size.imag + 4)
        low = complex(frame.low.real, max(floor, frame.low.imag + LINE * len(lines) + 4))
        self.room = Box(low, complex(right, frame.high.imag - 9 * (not passed))).grown(-3)

    def holds(self, size: complex) -> bool:
        return self.fits and size.real <= self.room.size.real and size.imag <= self.room.size.imag

    def finish(self, figures: Canvas, heading: Heading, title: Title, scale: str) -> "Sheet":
        self.canvas.add(figures, self.room.centre - figures.box.centre)
        _title_block(
            self.canvas, complex(self.frame.high.real - BLOCK, self.frame.low.imag), heading, title, scale, self.paper
        )
        if not heading.passed:
            at = complex(self.frame.low.real + 4, self.frame.high.imag - 7.5)
            self.canvas.write(Label(heading.language.say(FAILS), at, size=5, colour=RED))
        return self


def _scales(plan: Plan, *, shorten: bool) -> Iterator[Scale]:
    """The best first. A slender part is rather shortened than drawn small."""
    column = [figure for figure in plan.figures if figure.place[0] == 0]
    size = Box.round(point for _, line in plan.figures[0].lines for point in line).size
    stretches = plain_stretches(column) if size.real > SLENDER * size.imag and shorten else []
    for factor in SCALES:
        if factor > 1 and factor * max(size.real, size.imag) > 220:
            continue
        yield Scale(factor)
        for kept in (150, 100, 70, 45, 28) if factor <= 1 and factor * size.imag < 75 else ():
            if gaps := [(low, high) for low, high in stretches if factor * (high - low) > 1.3 * kept]:
                yield Scale(factor, gaps, kept)


def fit_sheet(plan: Plan, heading: Heading, title: Title, papers: Sequence[str] = ("A4", "A3")) -> Sheet:
    """On the smallest of the papers that takes it at the scale that the largest allows."""
    sheets = [Sheet(paper, plan.notes, plan.tables, passed=heading.passed) for paper in PAPERS]
    usual = [sheet for sheet in sheets if sheet.paper in papers and sheet.fits] or sheets[-1:]
    front = Box.round(point for _, line in plan.figures[0].lines for point in line)
    for scale in _scales(plan, shorten=bool(title.item)):
        # An enlargement is not worth a larger sheet.
        offered = usual[:1] if scale.factor > 1 and scale.factor * max(front.size.real, front.size.imag) > 60 else usual
        if offered[-1].holds(scale(front.high) - scale(front.low)):
            for sheet, figures in product(offered, arrangements(plan.figures, scale, heading.language)):
                if sheet.holds(figures.box.size):
                    return sheet.finish(figures, heading, title, heading.language.figures(str(scale)))
    return sheets[-1].finish(next(arrangements(plan.figures, scale, heading.language)), heading, title, str(scale))


def write_sheets(sheets: Sequence[Sheet], title: str, path: Path) -> None:
    sizes = [sheet.size for sheet in sheets]
    pages = [(f"{number}.svg", size.real, size.imag) for number, size in enumerate(sizes)]
    files = {"sheets.typ": PAGES, "title.json": json.dumps(title).encode(), "pages.json": json.dumps(pages).encode()}
    typeset(files | {f"{i}.svg": sheet.canvas.svg(sizes[i]) for i, sheet in enumerate(sheets)}, path)
