"""calcad check, on small files with the traits of other programs' STEP exports."""

import math
import re

import cadquery as cq
import pytest
from checking import block, findings, found, step
from expect import named
from OCP.BRep import BRep_Builder

import calcad
from calcad.checks.geometry.mesh import Mesh
from calcad.checks.inspection import closing
from calcad.checks.inspection.soundness import faults_of


def names(result):
    return [part["name"] for part in result.to_dict()["parts"]]


def volume(result):
    return result.values["volume"].m_as("mm**3")


def stack(folder):
    return step(
        folder, cq.Assembly(name="top").add(block(), name="base").add(block(5), name="lid", loc=cq.Location(z=10))
    )


def edited(path, pattern, replacement, count=0):
    text, changes = re.subn(pattern, replacement, path.read_text(), count=count)
    assert changes
    path.write_text(text)
    return path


def with_entities(path, text):
    return edited(path, r"ENDSEC;\s*END-ISO", lambda match: f"{text}\n{match[0]}")


def test_names_that_fusion_leaves_unset(tmp_path):
    path = edited(stack(tmp_path), r"ITEM_DEFINED_TRANSFORMATION\('','',", "ITEM_DEFINED_TRANSFORMATION($,$,")
    edited(path, r"PRODUCT_DEFINITION_SHAPE\('[^']*','[^']*',", "PRODUCT_DEFINITION_SHAPE($,$,")
    edited(path, r"REPRESENTATION_RELATIONSHIP\('','',", "REPRESENTATION_RELATIONSHIP($,$,")
    result = found(path)
    assert result.passed and names(result) == ["base", "lid"]
    assert (volume(result), result.values["size_z"].magnitude) == pytest.approx((1125, 15))


def test_a_note_among_a_shapes_items(tmp_path):
    path = edited(step(tmp_path, block()), r"(BREP_SHAPE_REPRESENTATION\('',\()", r"\1#9001,")
    assert volume(found(with_entities(path, "#9001=A_MAKERS_OWN_SYMBOL('datum A');"))) == pytest.approx(1000)


@pytest.mark.parametrize(
    "entities",
    [
        "#9001=CARTESIAN_POINT('of a leader',$);\n#9002=POLYLINE('leader',(#9001,#9003));",
        "#9001=DIMENSIONAL_SIZE(#1,'diameter');",
        "#9001=DOCUMENT_FILE('drawing.pdf','','',#9002,'',$);\n#9002=DOCUMENT_TYPE('drawing');",
    ],
)
def test_a_flaw_outside_the_geometry_is_no_damage(tmp_path, entities):
    assert found(with_entities(step(tmp_path, block()), entities)).passed


@pytest.mark.parametrize("kind", ["ADVANCED_FACE", "PLANE", "MANIFOLD_SOLID_BREP", "ITEM_DEFINED_TRANSFORMATION"])
def test_lost_geometry_is_refused_by_its_number(tmp_path, kind):
    path = stack(tmp_path)
    number = re.search(rf"#(\d+) = {kind}\(", path.read_text())[1]
    with pytest.raises(calcad.InputError, match=rf"damaged STEP file: #[1-9]\d* \(.*\) needs #{number},"):
        found(edited(path, rf"#{number} = [^;]*;", ""))


def test_a_spoilt_entity_is_named_by_its_number_in_the_file(tmp_path):
    path = edited(stack(tmp_path), r"#(\d+)", r"#\g<1>0")  # so that no number is also a place
    number = re.search(r"#(\d+) = VERTEX_POINT", path.read_text())[1]
    with pytest.raises(calcad.InputError, match=rf"at #{number} \(VERTEX_POINT\)"):
        found(edited(path, r"(VERTEX_POINT\('',)#\d+", r"\1$", count=1))


def test_a_placing_that_cannot_be_parsed_is_refused(tmp_path):
    with pytest.raises(calcad.InputError, match="damaged STEP"):
        found(edited(stack(tmp_path), r"(CONTEXT_DEPENDENT_SHAPE_REPRESENTATION\(#\d+),", r"\1 = ", count=1))


def test_a_stray_byte_spoils_no_other_letter(tmp_path):
    path = stack(tmp_path)
    path.write_bytes(path.read_bytes().replace(b"base", "Gehäuse".encode()).replace(b"lid", b"45\xb0"))
    assert names(found(path)) == ["Gehäuse", "45°"]


def test_parts_have_their_products_names(tmp_path):
    path = edited(stack(tmp_path), r"(USAGE_OCCURRENCE\('\d+',)'[a-z]+'", r"\1'*DIT33'")
    assert names(found(path)) == ["base", "lid"]


def test_a_product_with_a_sketch_beside_its_solid_keeps_its_name(tmp_path):
    sketch = cq.Edge.makeLine((0, 0, 0), (0, 0, 30))
    result = found(
        step(tmp_path, cq.Assembly(name="top").add(cq.Compound.makeCompound([block(), sketch]), name="plate"))
    )
    assert names(result) == ["plate"] and not any("no faces" in note for note in result.notes)


def referring(folder, name, part_file):
    """An assembly of a 10 mm block, and on it a product whose shape is in another file."""
    folder.mkdir(exist_ok=True)
    path = stack(folder).rename(folder / name)
    text = path.read_text()
    shape, solid = re.findall(r"(#\d+) = ADVANCED_BREP_SHAPE_REPRESENTATION\('',\(#\d+,(#\d+)\)", text)[-1]
    product = re.search(r"(#\d+) = PRODUCT\('lid'", text)[1]
    formation = re.search(rf"(#\d+) = PRODUCT_DEFINITION_FORMATION\('','',{product}\)", text)[1]
    definition = re.search(rf"(#\d+) = PRODUCT_DEFINITION\('design','',{formation},", text)[1]
    edited(path, rf"{shape} = ADVANCED_BREP_(SHAPE_REPRESENTATION\('',\(#\d+),{solid}", rf"{shape} = \1")
    written = part_file.replace("\\", "\\\\")
    return with_entities(
        path,
        f"""#9001=DOCUMENT_FILE('{written}','','',#9002,'',$);
#9002=DOCUMENT_TYPE('geometry');
#9003=APPLIED_DOCUMENT_REFERENCE(#9001,'',({definition}));
#9004=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('{written}',#9005,#9006,(#9001));
#9005=IDENTIFICATION_ROLE('external document id and location',$);
#9006=EXTERNAL_SOURCE(IDENTIFIER(''));""",
    )


def part_file(path):
    path.parent.mkdir(exist_ok=True)
    return step(path.parent, block(4)).rename(path)


@pytest.mark.parametrize(
    ("written", "stored"),
    [
        ("lid.stp", "lid.stp"),
        ("LID.STP", "lid.stp"),
        ("parts\\lid.stp", "parts/lid.stp"),
        ("C:\\Users\\me\\lid.stp", "lid.stp"),
        ("\\X2\\00E4\\X0\\.stp", "ä.stp"),
    ],
)
def test_a_part_in_a_file_of_its_own(tmp_path, written, stored):
    part_file(tmp_path / stored)
    path = referring(tmp_path, "top.stp", written)
    path.write_text(path.read_text().replace("\\\\X", "\\X").replace("X2\\\\", "X2\\").replace("X0\\\\", "X0\\"))
    result = found(path)
    assert result.passed and names(result) == ["base", "lid"] and volume(result) == pytest.approx(1064)


def test_a_missing_part_file_is_named(tmp_path):
    with pytest.raises(calcad.InputError, match=r"not in its folder: lid\.stp"):
        found(referring(tmp_path, "top.stp", "lid.stp"))


@pytest.mark.parametrize("way", ["up", "absolute", "link"])
def test_no_reference_leads_out_of_the_folder(tmp_path, way):
    outside = part_file(tmp_path / "outside.stp")
    path = referring(
        tmp_path / "in", "top.stp", {"up": "../outside.stp", "absolute": str(outside), "link": "a.stp"}[way]
    )
    (tmp_path / "in/a.stp").symlink_to(outside)
    with pytest.raises(calcad.InputError, match="No file outside that folder is read"):
        found(path)


def test_a_part_file_that_is_cut_off_or_holds_its_assembly_is_refused(tmp_path):
    lid = part_file(tmp_path / "lid.stp")
    lid.write_bytes(lid.read_bytes()[:5000])
    with pytest.raises(calcad.InputError, match=r"lid\.stp is a STEP file that is cut off"):
        found(referring(tmp_path, "top.stp", "lid.stp"))
    with pytest.raises(calcad.InputError, match="holds it in turn"):
        found(referring(tmp_path, "top.stp", "top.stp"))


@pytest.mark.parametrize(("lost", "is_outlined"), [(1, False), (200, True)])
def test_a_gap_in_our_mesh_is_no_fault_and_hides_no_overlap(tmp_path, monkeypatch, lost, is_outlined):
    whole = closing.tessellate

    def with_gap(shape, chord):
        mesh = whole(shape, chord)
        return Mesh(mesh.vertices, mesh.faces[lost:]) if len(shape.Faces()) != 6 else mesh

    monkeypatch.setattr(closing, "tessellate", with_gap)
    ball = cq.Solid.makeSphere(10, angleDegrees1=-90)
    # One block is sunk 2 mm into the ball. The other stands on that, in a corner of the ball's bounding box.
    sunk, clear = block(20).translate((-10, -10, 8)), block(1).translate((9, 9, 7))
    result = found(step(tmp_path, cq.Compound.makeCompound([ball, sunk, clear])))
    (overlap,) = findings(result, "overlap")
    assert named(result, "fail") == {"no_overlap"}
    assert overlap["volume_mm3"] == pytest.approx(math.pi * 2**2 * (10 - 2 / 3), rel=0.02)
    assert volume(result) == pytest.approx(4000 * math.pi / 3 + 8001)
    assert any("could not mesh" in note for note in result.notes) == is_outlined


def test_a_face_that_the_mesher_drops_is_meshed_another_way(tmp_path, monkeypatch):
    whole, calls = closing.tessellate, []

    def first_try_drops_half(shape, chord):
        mesh = whole(shape, chord)
        calls.append(shape)
        return mesh if len(calls) > 1 else Mesh(mesh.vertices, mesh.faces[len(mesh.faces) // 2 :])

    monkeypatch.setattr(closing, "tessellate", first_try_drops_half)
    result = found(step(tmp_path, cq.Solid.makeCone(10, 4, 12)))
    assert result.passed and not any("could not mesh" in note for note in result.notes)


def test_a_wide_tolerance_with_no_gap_is_no_fault():
    solid = cq.Solid.makeCylinder(10, 20)
    for corner in solid.Vertices():
        BRep_Builder().UpdateVertex(corner.wrapped, 0.5)
    assert faults_of(solid, solid.Volume(), chord=0.02) == []


def test_a_lost_unit_is_refused(tmp_path):
    path = step(tmp_path, cq.Assembly(name="top").add(block(), name="base"), outputUnit="INCH")
    with pytest.raises(calcad.InputError, match=r"CONVERSION_BASED_UNIT.* needs #"):
        found(edited(path, r"#\d+ = LENGTH_MEASURE_WITH_UNIT[^;]*;", ""))


def test_a_solid_that_nothing_places_warns(tmp_path):
    path = edited(stack(tmp_path), r"#\d+ = CONTEXT_DEPENDENT_SHAPE_REPRESENTATION[^;]*;", "", count=1)
    assert named(found(path), "warn") == {"all_placed"}


def test_a_copy_that_has_lost_its_place_warns(tmp_path):
    solid = block()
    path = step(tmp_path, cq.Assembly(name="top").add(solid, name="a").add(solid, name="b", loc=cq.Location(z=10)))
    edited(path, r"#\d+ = CONTEXT_DEPENDENT_SHAPE_REPRESENTATION[^;]*;", "", count=1)
    assert named(found(path), "warn") == {"all_placed"}


def test_a_solid_of_a_type_that_the_kernel_does_not_know_is_lost_geometry(tmp_path):
    with pytest.raises(calcad.InputError, match="damaged STEP"):
        found(edited(stack(tmp_path), "MANIFOLD_SOLID_BREP", "A_MAKERS_OWN_BODY", count=1))


@pytest.mark.parametrize(
    ("pattern", "changed"), [(r"\('Author'\)", "$"), (r"END-ISO-10303-21;", "\\g<0>" + "\0" * 5000)]
)
def test_an_odd_header_or_padding_is_no_damage(tmp_path, pattern, changed):
    assert found(edited(step(tmp_path, block()), pattern, changed)).passed
