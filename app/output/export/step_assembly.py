"""assembly.step, joined from the parts' own STEP files.

The kernel would translate every solid again, and reading that back takes longer than the rest of a build.
"""

import re
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from calcad.assemblies.model.layout import Layout
from calcad.calc.core.errors import BuildError
from calcad.checks.geometry.mesh import Array
from calcad.output.export.folder import write_verified
from calcad.parts.solids.locations import matrix

NUMBER = re.compile(rb"#(\d+)")
DATA, END = b"\nDATA;\n", b"ENDSEC;\nEND-ISO-10303-21;\n"
ORIGIN = np.eye(4)

Product = tuple[int, int, int]  # its definition, its shape, and the origin within that


def _text(name: str) -> str:
    """As a STEP string: all but plain ASCII is written by its code."""

    def coded(match: re.Match[str]) -> str:
        return f"\\X2\\{match[0].encode('utf-16-be').hex().upper()}\\X0\\"

    # The kernel's reader takes an apostrophe before a comma or a bracket for the string's end.
    return "'" + re.sub(r"[^ !\"$-:<-\[\]-~]+|'(?= *[,)])", coded, name).replace("'", "''") + "'"


def _point(values: Array) -> str:
    return f"('',({','.join(f'{value + 0.0:.15E}' if value % 1 else f'{value + 0.0:.1f}' for value in values)}))"


class _File:
    def __init__(self) -> None:
        self.pieces: list[bytes] = []
        self._last = 0
        add = self._add
        application = add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
        add(f"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#{application})")
        self._mechanical = add(f"PRODUCT_CONTEXT('',#{application},'mechanical')")
        self._design = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',#{application},'design')")
        length = add("( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )")
        angle = add("( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) )")
        solid_angle = add("( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() )")
        fine = add(f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),#{length},'distance_accuracy_value','')")
        self._space = (
            f"( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{fine})) "
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT((#{length},#{angle},#{solid_angle})) REPRESENTATION_CONTEXT('','3D') )"
        )

    def _add(self, entity: str) -> int:
        self._last += 1
        self.pieces.append(f"#{self._last} = {entity};\n".encode())
        return self._last

    def _frame(self, at: Array) -> int:
        point = self._add(f"CARTESIAN_POINT{_point(at[:3, 3])}")
        axis, side = (self._add(f"DIRECTION{_point(at[:3, column])}") for column in (2, 0))
        return self._add(f"AXIS2_PLACEMENT_3D('',#{point},#{axis},#{side})")

    def part(self, step: bytes) -> Product:
        """Takes in a part's file, renumbered. A part's name holds no #."""
        body, offset = step.replace(b"\r\n", b"\n").partition(DATA)[2].rpartition(b"ENDSEC;")[0], self._last
        definition = re.search(rb"#(\d+) = PRODUCT_DEFINITION\(", body)
        shape = re.search(rb"#(\d+) = ADVANCED_BREP_SHAPE_REPRESENTATION\('',\(#(\d+),", body)
        if not (definition and shape):
            raise BuildError("a part's STEP file holds no solid. Check that the disk has space.")
        pieces = NUMBER.split(body)
        numbers = [int(number) + offset for number in pieces[1::2]]
        pieces[1::2] = [b"#%d" % number for number in numbers]
        self.pieces.append(b"".join(pieces))
        self._last = max(numbers)
        return int(definition[1]) + offset, int(shape[1]) + offset, int(shape[2]) + offset

    def name(self, name: str) -> int:
        return self._add(f"PRODUCT({_text(name)},{_text(name)},'',(#{self._mechanical}))")

    def assembly(self, product: int, members: list[tuple[str, Product, Array]]) -> Product:
        add = self._add
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{product}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',#{product})")
        definition = add(f"PRODUCT_DEFINITION('design','',#{formation},#{self._design})")
        origin, *frames = map(self._frame, [ORIGIN, *(at for _, _, at in members)])
        items = ",\n".join(f"#{frame}" for frame in (origin, *frames))
        shape = add(f"SHAPE_REPRESENTATION('',({items}),#{add(self._space)})")
        described = add(f"PRODUCT_DEFINITION_SHAPE('','',#{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION(#{described},#{shape})")
        for (label, (its_definition, its_shape, its_origin), _), frame in zip(members, frames, strict=True):
            use = add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{frame}',{_text(label)},'',#{definition},#{its_definition},$)")
            placement = add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',#{use})")
            move = add(f"ITEM_DEFINED_TRANSFORMATION('','',#{its_origin},#{frame})")
            relation = add(
                f"( REPRESENTATION_RELATIONSHIP('','',#{its_shape},#{shape}) "
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{move}) SHAPE_REPRESENTATION_RELATIONSHIP() )"
            )
            add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{relation},#{placement})")
        return definition, shape, origin


def join_assembly(layout: Layout, title: str, steps: Mapping[str, bytes]) -> bytes:
    """`steps` holds each part's file. A repeated part is stored once."""
    file, branches = _File(), layout.branches(title)
    root = file.name(layout.trunk(title))  # first, where a person who opens the text sees it
    parts = {name: file.part(steps[name]) for name in layout.parts}
    groups: dict[str, list[tuple[str, Product, Array]]] = {}
    for name, item in layout.named().items():
        groups.setdefault(branches[item.group], []).append((name, parts[item.part.name], matrix(item.location)))
    file.assembly(root, [(name, file.assembly(file.name(name), members), ORIGIN) for name, members in groups.items()])
    header = next(iter(steps.values())).replace(b"\r\n", b"\n").partition(DATA)[0]
    return b"".join([header, DATA, *file.pieces, END])


def write_assembly(layout: Layout, title: str, parts: Path, path: Path) -> None:
    joined = join_assembly(layout, title, {name: (parts / f"{name}.step").read_bytes() for name in layout.parts})
    write_verified(joined, path)
