import json
import re
from pathlib import Path

import pytest
from expect import run

import calcad
from calcad.assemblies.machines import MACHINES
from calcad.calc.core.text import read_text
from calcad.cli.template import design_template
from calcad.machines import find_machine

CLEAN = 'format = 1\nmachine = "press"\nname = "Presse für Späne"\nforce = "3 tf"\n\n[choose]\nscrew = "Tr30x6"\n'


def sized(tmp_path, data):
    path = tmp_path / "mine.toml"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return calcad.load(path).size()


@pytest.mark.parametrize(
    "data",
    [
        *(
            CLEAN.encode(encoding)
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("force", "FORCE")
        .replace("[choose]", "[Choose]")
        .replace("screw", "Screw")
        .replace('"press"', '"Press"'),
        re.sub('"(.*)"', r"“\1”", CLEAN),
        CLEAN.replace(" = ", "\u00a0=\u00a0"),
        CLEAN.replace("format = 1\n", ""),
    ],
    ids=range(13),
)
def test_reads_as_the_clean_file_does(tmp_path, data):
    result = sized(tmp_path, data)
    assert (result.name, result.choices["screw"]) == ("Presse für Späne", "Tr30x6")
    assert result.inputs["force"].m_as("N") == pytest.approx(29419.95)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (CLEAN.replace("force", "forse"), "unknown key 'forse'. Did you mean 'force'"),
        (CLEAN.replace("screw", "srew"), "choose.srew.*Did you mean 'screw'"),
        (CLEAN.replace('"3 tf"', "3 tf"), "line 4.*force = 3 tf.*quotes"),
        (CLEAN.replace('"3 tf"', "3"), "force: 3 has no unit"),
        (CLEAN.replace('"3 tf"', '"3 mm"'), "force: .*a unit of force is wanted"),
        (CLEAN.replace("\n\n", '\nForce = "4 tf"\n'), "'force' is given twice"),
        (CLEAN + 'stroke = "500 mm"', "move it above"),
        (CLEAN.replace("[choose]", ""), "put it under"),
        (CLEAN.replace("format = 1", "format = 2"), "format: 2"),
        (CLEAN.replace('"press"', '"pres"'), "Did you mean 'press'"),
        ("", "machine: missing"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        ("#" * 1_000_001, "over the limit"),
        ("a = " + "[" * 100_000, "cannot be read"),
        ('{"inputs": 3}', "not a design.json"),
    ],
    ids=range(15),
)
def test_bad_files_name_the_cause(tmp_path, data, message):
    with pytest.raises(calcad.InputError, match=message):
        sized(tmp_path, data)


def test_every_bad_key_is_reported_at_once():
    with pytest.raises(calcad.InputError, match=r"(?s)force.*stroke.*choose\.motor"):
        calcad.load("press", force="2", stroke="3", choose={"motor": "9 MW"})


def test_the_template_is_the_default_design_and_its_comments_are_true(tmp_path):
    template = design_template(find_machine("press"), "press")
    uncommented = re.sub(r"(?m)^# (?!motors)(\w+ = )", r"\1", template)
    assert uncommented != template
    for text in (template, uncommented):
        assert sized(tmp_path, text).to_dict()["values"] == calcad.load("press").size().to_dict()["values"]


def test_design_json_carries_the_users_catalog_rows(tmp_path):
    (tmp_path / "motors.csv").write_text("type,frame,power_kw,speed_rpm\nMine,90S,1.09,1400\n")
    first = sized(tmp_path, 'machine = "press"\nforce = "1.8 tf"\n[catalogs]\nmotors = "motors.csv"')
    assert first.choices["motor"] == "Mine 1.09 kW"
    (tmp_path / "motors.csv").unlink()
    assert sized(tmp_path, json.dumps(first.to_dict())).choices == first.choices


def test_a_failing_design_json_opens_as_failing(tmp_path):
    first = calcad.load("press", choose={"stages": 1, "belt": "A", "driver_diameter": "180 mm"}).size()
    assert not sized(tmp_path, json.dumps(first.to_dict())).passed


def test_format_1_design_json_opens():
    """Stored as released, less most of its values and checks. Never regenerate it."""
    path = Path(__file__).with_name("format-1-design.json")
    stored, result = json.loads(path.read_text()), calcad.load(path).size()
    corrected = {"screw.combined_stress", "countershaft.deflection", "thrust_bearing.life_range"}
    assert {check.name for check in result.checks if check.status == "fail"} == corrected
    assert stored["choices"].items() <= result.choices.items()
    assert stored["inputs"].items() <= result.to_dict()["inputs"].items()


@pytest.mark.parametrize(("name", "encoding"), [("表ソ", "cp932"), ("press 👨\u200d🎨", "utf-8")])
def test_names_in_any_script(tmp_path, name, encoding):
    assert sized(tmp_path, CLEAN.replace("Presse für Späne", name).encode(encoding)).name == name


@pytest.mark.parametrize("machine", MACHINES)
def test_each_template_has_no_escapes_and_reads_back(tmp_path, machine):
    template = design_template(find_machine(machine), machine)
    assert "\\" not in template and (machine != "injector" or '°C"' in template)
    for text in (template, re.sub(r"(?m)^# (?!motors)(\w+ = )", r"\1", template)):
        (path := tmp_path / "mine.toml").write_text(text, "utf-8")
        assert dict(calcad.load(path)._spec) == dict(calcad.load(machine)._spec)


@pytest.mark.parametrize("stray", [b"\xe9", b"\x81", b"\xe2\x80", b"\x95\\"])
@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_a_stray_byte_spoils_no_other_letter_and_is_named(tmp_path, caplog, stray, mark):
    data = mark + CLEAN.replace("\n", "\r\n").encode() + b"# caf" + stray + b"\r\n"
    (path := tmp_path / "mine.toml").write_bytes(data)
    assert calcad.load(path).name == "Presse für Späne"
    assert len(caplog.messages) == 1 and f"mine.toml line 8: the byte 0x{stray[0]:02X} " in caplog.text


def test_the_command_tells_of_a_stray_byte_in_a_catalog(tmp_path):
    rows = "type,frame,power_kw,speed_rpm,source\nMüller,90S,1.09,1400,caf".encode() + b"\xe9\n"
    (path := tmp_path / "motors.csv").write_bytes(rows)
    done = run("size", "press", "--set", "force=1.8 tf", "--set", f"catalogs.motors={path}", "--json")
    assert json.loads(done.stdout)["choices"]["motor"] == "Müller 1.09 kW"
    assert "motors.csv line 2: the byte 0xE9" in done.stderr and "'é'" in done.stderr


@pytest.mark.parametrize("name", ["é", "Ø½ für", "„Maß“", "«\u00a0café\u00a0»", "2×½ at 20 °C", "“MAÇÃ”"])
def test_windows_1252_is_read_even_where_some_of_it_is_valid_utf_8(tmp_path, caplog, name):
    (path := tmp_path / "names.txt").write_bytes(name.encode("cp1252"))
    assert read_text(path) == name and not caplog.messages
