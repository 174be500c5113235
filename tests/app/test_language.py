"""The Indonesian phrase book, and the matcher that reads it."""

import csv
import re
import runpy
from collections import Counter
from importlib.resources import files
from pathlib import Path
from string import Formatter

import pytest

import calcad
from calcad.assemblies import MACHINES, our_machine
from calcad.calc.core import failure_modes, formula
from calcad.calc.core.catalog import all_catalogs
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import motor_shaft
from calcad.calc.thermal import heat
from calcad.calculating import run_calculation
from calcad.output.drawing.prismatic import TABLED
from calcad.output.language import GAP, Language
from calcad.output.pack import lists

ROOT = Path(__file__).parents[2]
RANGES = runpy.run_path(str(ROOT / "benchmarks" / "ranges.py"))
EXAMPLES = [path for path in sorted((ROOT / "examples").rglob("*.toml")) if path.stem != "concepts"]
DESIGNS = [
    *((path, {}) for path in [*EXAMPLES, ROOT / "examples" / "screw_jack.py"]),
    *((machine, keys) for machine in RANGES["RANGES"] for keys in RANGES["seeded"](machine, 3, 7)),
    ("press", {"press_time": "400 s"}),
    ("press", {"thread_form": "square", "starts": 2}),
    ("transmission", {"belt": "timing", "choose": {"stages": 2}}),
    ("transmission", {"belt": "timing", "motor_type": "stepper", "power": "30 W", "motor_speed": "600 rpm"}),
    ("transmission", {"belt_service_factor": 1, "belt_friction": 0.3}),
    ("transmission", {"motor_speed": "500 rpm"}),
    ("transmission", {"motor_speed": "2800 rpm"}),
    ("thermoformer", {"sheet_material": "PP"}),
]
# A user's own machine has the working of these in its report.
BEAM = {"load": "2 kN", "span": "1 m", "material": "S235JR", "allowable_deflection": "3 mm"}
HOLLOW = {"width": "50 mm", "height": "100 mm", "inner_width": "44 mm"}
COLUMN = {"load": "5 kN", "length": "1 m", "material": "S235JR"}
CALCULATIONS = [
    ("beam", {**BEAM, **HOLLOW, "inner_height": "94 mm"}),
    ("beam", {**BEAM, **HOLLOW, "inner_height": "84 mm"}),
    ("beam", {**BEAM, **HOLLOW, "inner_height": "84 mm", "support": "cantilever"}),
    ("bearing", {"designation": "6204-2RS", "radial_load": "1 kN", "speed": "900 rpm"}),
    ("column", {**COLUMN, "outer_diameter": "40 mm", "end_factor": 2}),
    ("column", {**COLUMN, "outer_diameter": "40 mm", "inner_diameter": "36 mm"}),
    ("key", {"shaft_diameter": "25 mm", "torque": "50 N*m", "allowable_pressure": "80 MPa"}),
    ("lever", {"load": "1 kN", "load_arm": "80 mm", "width": "40 mm", "allowable_stress": "120 MPa"}),
    ("motor", {"power": "1 kW"}),
    ("pin", {"load": "2 kN", "allowable_shear": "80 MPa"}),
    ("pin", {"load": "2 kN", "allowable_shear": "80 MPa", "thickness": "10 mm", "diameter": "10 mm"}),
    (
        "shaft",
        {"torque": "50 N*m", "bending_moment": "80 N*m", "yield_strength": "340 MPa", "endurance_limit": "200 MPa"},
    ),
]
PHRASES = [
    (row["english"], row["translated"])
    for book in files("calcad.output.language").iterdir()
    if book.name.startswith("id-")
    for row in csv.DictReader(book.read_text("utf-8").splitlines())
]


def figures(text):
    return Counter(figure.replace(",", ".") for figure in re.findall(r"\d+(?:[.,]\d+)*", text))


def assert_translated(texts, names=()):
    language = Language("id")
    for text in filter(None, texts):
        assert figures(language.say(text)) == figures(text), text
    for name in names:
        language.name(name)
    assert not language.missing


def assert_working_translated(sheet):
    sources = [step.source for step in sheet.steps.values()]
    texts = [
        *(source.replace(formula.SHIGLEY, "Shigley").replace(heat.SOURCE, "Incropera") for source in sources),
        *(check.remedy for check in sheet.checks),
        *sheet.notes,
        *sheet.unverified,
        *(mode for modes in sheet.not_checked().values() for mode in modes),
    ]
    for plot in (draw() for draw in sheet.plots.values()):
        texts += [plot.title, plot.x.label, plot.y.label, *(curve.label for curve in plot.curves)]
    assert_translated(texts, [*sheet.steps, *(check.name for check in sheet.checks), *sheet.not_checked()])


def test_a_translation_fills_each_gap_once():
    for english, translated in PHRASES:
        gaps = [gap for _, gap, _, _ in Formatter().parse(translated) if gap is not None]
        count = len(GAP.findall(english))
        assert translated, english
        assert sorted(gaps) in ([""] * count, [str(number) for number in range(count)]), english


def test_no_phrase_stands_twice():
    assert [english for english, count in Counter(english for english, _ in PHRASES).items() if count > 1] == []


def test_a_translation_keeps_the_figures_of_its_phrase():
    for english, translated in PHRASES:
        assert figures(re.sub(r"\{\d\}", "", translated)) == figures(english), english


@pytest.mark.parametrize(("design", "keys"), DESIGNS, ids=lambda each: getattr(each, "stem", None))
def test_nothing_is_missing_for_a_sized_design(design, keys):
    result = calcad.load(design, **keys).size()
    record = result._record
    inputs = list(record.given.describe())
    assert_working_translated(record.sheet)
    assert_translated(
        [record.about, *result.notes, *(key.about for key in inputs)], [*result.choices, *(key.name for key in inputs)]
    )


@pytest.mark.parametrize(("element", "keys"), CALCULATIONS)
def test_nothing_is_missing_for_a_calculation(element, keys):
    assert_working_translated(run_calculation(element, keys).record.sheet)


@pytest.mark.parametrize("catalog", [motor_shaft.MOTOR_LOADS, motor_shaft.STEPPER_LOADS], ids=lambda each: each.name)
def test_nothing_is_missing_for_a_motor_whose_shaft_has_no_limit(catalog):
    motor_shaft._warn_unrated(sheet := Worksheet(), catalog.name)
    assert_working_translated(sheet)


def test_every_failure_mode_has_a_phrase_of_its_own():
    """A lone hyphenated word, such as self-locking, passes for a name and is never reported as missing."""
    elements = [each for each in vars(failure_modes).values() if isinstance(each, failure_modes.Element)]
    elements += [failure_modes.Element(name, others=our_machine(name).not_checked) for name in MACHINES]
    modes = {mode for element in elements for mode in (*element.checks.values(), *element.others)}
    assert not modes - dict(PHRASES).keys()
    assert_translated(modes, [element.name for element in elements])


def test_an_unused_key_is_named_as_it_is_typed():
    say = Language("id").say
    notes = calcad.load("transmission", microsteps=8).size().notes
    assert "microsteps tidak berpengaruh pada hasil ini." in map(say, notes)
    assert say("nut.speed has no effect on this result.") == "nut.speed tidak berpengaruh pada hasil ini."


def test_every_delivery_condition_has_a_phrase_of_its_own():
    conditions = {row.condition for row in all_catalogs()["materials"].rows if row.condition}
    assert conditions
    assert not conditions - dict(PHRASES).keys()
    assert_translated(f"The strength of C45 holds only for stock that is {each}." for each in conditions)


def test_the_note_on_a_table_of_holes_is_translated():
    """Its "X and Y." reads as an initial, so its two sentences are one phrase."""
    assert_translated([TABLED])


@pytest.mark.parametrize("word", ["flat", "one"])
def test_a_plain_word_in_a_remedy_does_not_pass_for_a_key(word):
    assert word not in Language("id").say(f"Use a thicker {word}.")


def test_nothing_is_missing_for_the_catalogs():
    rows = [row for catalog in all_catalogs().values() for row in catalog.rows]
    assert_translated({text for row in rows for text in (row.source, row.unverified)})


def test_nothing_is_missing_for_the_lists():
    designations = [
        "plate 4 x 426.1 x 210; tap 6 x M4; tap 2 x M5",
        "round bar, finished 64 dia x 40.64, threaded ACME 1-5 right-hand",
        "fabricated and turned; 2 x A groove, datum 315, bore 17; tap 1 x M4",
        "angle 60x60x6 x 1360, mitred; tap 3 x M5",
        "sheet 1.5, rolled and welded",
        "Tr20x4 right-hand threaded bar x 168",
        "induction motor 1.1 kW, 1362 rpm, IEC frame 90S, feet (IM V6, shaft up)",
    ]
    parts = [
        calcad.PartRecord("part", 1, "motor" not in text, "steel", text, 1, 1, "hot rolled") for text in designations
    ]
    tables = [
        lists.parts_list(parts),
        lists.cut_list(parts, {"part": (10, 20, 30)}),
        lists.buying_list(parts),
        lists.weld_list([("leg", "rail", "fillet")]),
    ]
    for table in tables:
        prose = [cell for row in table.rows for cell, column in zip(row, table.columns, strict=True) if column.prose]
        assert_translated([table.title, table.note, *(column.title for column in table.columns), *prose])


@pytest.mark.parametrize(
    ("english", "translated"),
    [
        ("plate 4 x 426.1 x 210; tap 6 x M4", "pelat 4 x 426,1 x 210; tap 6 x M4"),
        ("hex bolt ISO 4017 M6x20-8.8", "baut kepala segi enam ISO 4017 M6x20-8.8"),
        ("rectangular tube 60x40x3.2 x 238.5", "pipa persegi panjang 60x40x3.2 x 238,5"),
        ("bolt_grades row 12.9", "katalog bolt_grades, baris 12.9"),
        ("1.0060", "1.0060"),
    ],
)
def test_figures_get_decimal_commas_and_designations_do_not(english, translated):
    assert Language("id").say(english) == translated


@pytest.mark.parametrize("name", ["M8x1.25", "ASME B1.5", "M6x20-8.8", "2.2x24.2x57.5", "grade 8.8", "0.1.0"])
def test_a_point_in_a_name_is_no_decimal_mark(name):
    assert Language("id").figures(f"{name} 2.5 mm") == f"{name} 2,5 mm"


def test_keys_and_part_names_stay_as_they_are_typed():
    say = Language("id").say
    assert "untuk screw yang lolos: terhalang oleh nut.wear." in say(
        "No stock choice of screw passes: nut.wear stops it."
    )
    assert say("For the torque, give power or torque, speed.") == "Untuk momen puntir, isi power atau torque, speed."
    assert say("Held by nothing: head; ram; and 3 more.") == "Tidak ditopang apa pun: head; ram; dan 3 lainnya."


def test_the_faults_of_solids_are_translated_one_by_one():
    faults = "head and ram share 1.5 mm³ near (0.5, -2, 3); nut has an open mesh; and 2 more"
    assert Language("id").say(f"Parts overlap: {faults}. Change the sizes that these depend on.") == (
        "Komponen saling menembus: head dan ram saling menembus 1,5 mm³ di dekat (0,5; -2; 3); "
        "mesh nut tidak tertutup; dan 2 lainnya. Ubah ukuran-ukuran yang memengaruhinya."
    )


def test_a_sentence_may_end_in_a_unit_and_an_initial_does_not_end_one():
    assert_translated(
        [
            "Set the thermostat to 150 °C. Let the platen rise before the vacuum is drawn.",
            "It is sized for a pull of 120 N. If people will lean on it, raise safety_factor.",
            "Shigley, ch. 4: intermediate columns (J. B. Johnson)",
        ]
    )


@pytest.mark.parametrize(
    "text", ["Paint it 2.5 times.", "wobble", "Use a larger hammer than before.", "plate 3 layers", "nut, then paint"]
)
def test_an_unknown_text_stays_as_it_is_and_is_reported(text):
    language = Language("id")
    assert language.say(text) == text
    assert language.missing == {text}


def test_only_the_unknown_sentence_stays():
    language = Language("id")
    assert language.say("Paint it. Use a larger bearing.") == "Paint it. Gunakan bantalan yang lebih besar."
    assert language.name("nut.own_step") == "mur: own step"
    assert language.missing == {"Paint it.", "own step"}


def test_values_fill_the_gaps_as_they_are():
    assert Language("id").say("Sizes: {}", "nut 1.5") == "Menentukan ukuran: nut 1.5"


def test_english_is_left_alone():
    language = Language()
    assert language.say("Use 2.5 mm or less.") == "Use 2.5 mm or less."
    assert language.name("nut.flank_pressure") == "nut: flank pressure"
    assert not language.missing
