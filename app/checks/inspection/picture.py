"""A picture of a file with its findings marked."""

from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

from calcad.checks.inspection.report import Report
from calcad.output.export.folder import OutputFolder
from calcad.output.export.views import BANNER, Body, Rendering, View, draw_banner, font, framing, not_rendered

SIZE = (900, 760)
DIRECTIONS = ((1, -1.2, 0.7), (-1.2, 1, 0.5))
MOST_SHOWN = 12
LINE, RING = 28, 16  # pixels
SOUND, FAULTY, MARK = (0.75, 0.77, 0.8, 0.18), (1, 0.62, 0.15, 0.45), (0.9, 0.05, 0.05, 1)


def _together(meshes: list[tuple[np.ndarray, np.ndarray]], colour: tuple[float, ...]) -> list[Body]:
    """As one body, since the renderer is slow with thousands."""
    if not meshes:
        return []
    starts = np.cumsum([0, *(len(vertices) for vertices, _ in meshes)])
    faces = np.concatenate([faces + start for (_, faces), start in zip(meshes, starts, strict=False)])
    return [(np.concatenate([vertices for vertices, _ in meshes]), faces, colour, colour != SOUND)]


def write_picture(report: Report, name: str, path: Path) -> str:
    """Writes it, or says why there is none."""
    if not report.meshes:
        return "There is no picture, since nothing in the file could be meshed."
    findings = [finding for finding in report.findings if finding.place_mm]
    faulty = {part for finding in findings for part in finding.parts}
    bodies = _together([mesh for part, mesh in report.meshes.items() if part not in faulty], SOUND)
    bodies += _together([mesh for part, mesh in report.meshes.items() if part in faulty], FAULTY)
    bodies += _together(report.marks, MARK)
    cameras = [framing(np.concatenate([body[0] for body in bodies]), way, SIZE) for way in DIRECTIONS]
    with Rendering([View(bodies, camera) for camera in cameras]) as rendering:
        if not (pictures := rendering.pictures()):
            return not_rendered("picture")
    groups = report.grouped(findings)
    shown = groups[:MOST_SHOWN]
    sheet = Image.new("RGB", (2 * SIZE[0], BANNER + SIZE[1] + LINE * (len(shown) + 1)), "white")
    draw = ImageDraw.Draw(sheet)
    for column, (picture, camera) in enumerate(zip(pictures, cameras, strict=True)):
        sheet.paste(picture, (column * SIZE[0], BANNER))
        for number, finding in enumerate(shown, 1):
            x, y = np.add(camera.pixel(finding.place_mm or ()), (column * SIZE[0], BANNER))
            draw.ellipse((x - RING, y - RING, x + RING, y + RING), outline="#b3261e", width=3)
            corner = RING * 1.8 * np.exp(1j * (2.4 * number - 3.2))  # each its own way, so that close ones stay apart
            draw.text(
                (x + corner.real - 7, y + corner.imag - 13),
                str(number),
                "#b3261e",
                font(22),
                stroke_width=3,
                stroke_fill="white",
            )
    for number, finding in enumerate(shown, 1):
        draw.text((16, BANNER + SIZE[1] + LINE * (number - 1)), f"{number}  {finding.text}", "black", font(19))
    count = f"{len(findings)} finding{'s' * (len(findings) > 1)}"
    draw_banner(
        sheet, f"{name}: {count}{f', the worst {len(shown)} kinds marked' * (len(shown) < len(groups))}", passed=False
    )
    with OutputFolder(path.parent, f"check {path.name}") as output:
        sheet.save(output.stage / path.name)
        output.commit()
    return ""
