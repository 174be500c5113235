"""The report's command, its page in a browser, users' text, and users' own machines."""

import ast
import csv
import html
import io
import json
import math
import os
import pkgutil
import shutil
from importlib import import_module
from importlib.resources import files

import numpy as np
import pytest
import typst
from expect import ROOT, run
from PIL import Image
from playwright.sync_api import sync_playwright
from printed import agree, clashes, evaluate, parse, pdf_text, squeezed

import calcad
from calcad import kit
from calcad.calc.core.formula import Formula
from calcad.calc.core.units import MM, Q
from calcad.calc.core.worksheet import Worksheet
from calcad.output.language import Language
from calcad.output.report.figures import Figures
from calcad.output.report.maths import working
from calcad.output.report.page import mathml

NAME = '=1+1 "A" \'b\' <script>alert(1)</script> #read("/etc/hosts") $x$ &amp; \\ {0} *@'
JACK = ROOT / "examples/screw_jack.py"


@pytest.fixture(scope="module")
def jack(tmp_path_factory):
    """A user's machine, under an awkward name, from the command line and on two cores."""
    folder = tmp_path_factory.mktemp("jack")
    done = run("report", JACK, "--set", f"name={NAME}", cwd=folder, env={**os.environ, "CALCAD_CORES": "2"})
    assert done.returncode == 0, done.stderr
    (out,) = (folder / "out").iterdir()
    return out


def test_a_name_stays_text_everywhere(jack):
    assert json.loads((jack / "design.json").read_text())["name"] == NAME
    page = parse((jack / "report.html").read_text())
    assert [each.text() for each in page.walk() if each.tag in ("title", "h1")] == [NAME, NAME]
    assert sum(each.tag == "script" for each in page.walk()) == 3
    for path in [jack / "report.pdf", *(jack / "drawings").iterdir()]:
        assert all(squeezed(NAME) in squeezed(text) for text in pdf_text(path)), path.name
    assert [path.name for path in (jack / "drawings").iterdir() if clashes(path)] == []
    assert not any("alert" in path.read_text() for path in [*jack.glob("*.csv"), *jack.rglob("*.dxf")])


@pytest.mark.slow
def test_the_page_shows_the_model_offline_and_its_controls_work(jack):
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not browser:
        assert not os.environ.get("CALCAD_CI"), "CI installs Chromium"
        pytest.skip("needs Chromium: sudo apt-get install chromium")
    flags = ["--disable-background-networking", "--disable-component-update", "--enable-unsafe-swiftshader"]
    errors, asked = [], []
    with sync_playwright() as playwright:
        context = playwright.chromium.launch(executable_path=browser, args=flags).new_context(offline=True)
        page = context.new_page()
        page.on("console", lambda message: errors.extend([message.text] * (message.type == "error")))
        page.on("pageerror", errors.append)
        page.on("dialog", errors.append)
        page.on("request", lambda request: asked.append(request.url.partition(":")[0]))
        page.goto((jack / "report.html").as_uri())
        page.wait_for_function("() => window.viewer")
        canvas = page.locator("#model canvas").first

        def seen():
            """Which pixels the model covers, away from the axes' marker and the controls."""
            page.wait_for_timeout(300)
            return (
                np.asarray(Image.open(io.BytesIO(canvas.screenshot())).convert("RGB"))[60:-70, 100:-100].min(axis=2)
                < 235
            )

        whole = seen()
        assert 0.05 < whole.mean() < 0.6
        assert page.locator(".tv-node-label:visible").all_inner_texts() == ["screw-jack", "parts", "lifted"]

        eye = page.locator(".tv-node-content:has-text('lifted') .tv-icon0").first
        eye.click()
        assert seen().sum() < 0.9 * whole.sum()
        eye.click()
        page.mouse.move(0, 0)
        assert seen().sum() == pytest.approx(whole.sum(), rel=0.02)

        page.click(".tcv_tab_clip")
        page.locator(".tcv_sld_value_plane3").fill("0", force=True)
        page.locator(".tcv_sld_value_plane3").dispatch_event("input")
        assert seen()[: len(whole) // 3].sum() < 0.5 * whole[: len(whole) // 3].sum()
        page.click(".tcv_tab_tree")

        page.click(".tcv_button_explode")
        page.locator(".tcv_animation_slider").fill("500")
        assert (seen() != whole).sum() > 0.3 * whole.sum()
        page.click(".tcv_button_explode")

        before, box = seen(), canvas.bounding_box()
        page.mouse.move(x := box["x"] + box["width"] / 2, y := box["y"] + box["height"] / 2)
        page.mouse.down()
        page.mouse.move(x + 150, y + 100, steps=4)
        page.mouse.up()
        assert (seen() != before).sum() > 0.3 * whole.sum()

        aligned = "cells => cells.map(cell => getComputedStyle(cell).textAlign == 'right')"
        table = page.locator("table:has(td.r)").first
        heads, figures = (table.locator(cells).evaluate_all(aligned) for cells in ("th", "tr:first-child td"))
        assert heads == figures  # or a figure reads as the next column's
    assert errors == []
    assert set(asked) <= {"file", "blob", "data"}


def test_a_later_build_takes_the_pack_away_with_it(jack, tmp_path):
    """Drawings of another size must not lie beside new solids."""
    out = shutil.copytree(jack, tmp_path / "out")
    calcad.load(JACK, load="5 kN").build(out, threads="plain")
    assert not any((out / name).exists() for name in ("report.pdf", "report.html", "drawings", "dxf", "cut-list.csv"))


def test_a_failing_design_is_marked_on_every_page_and_sheet(tmp_path):
    build = calcad.load(JACK, choose={"bar_diameter": "10 mm"}).report(tmp_path, threads="plain")
    failure = next(check for check in build.checks if check.status == "fail")
    pages = [text for path in [tmp_path / "report.pdf", *(tmp_path / "drawings").iterdir()] for text in pdf_text(path)]
    assert all("FAILS its checks. Do not make it." in text for text in pages)
    assert squeezed(failure.remedy) in squeezed("".join(pages))


def test_a_design_whose_sizing_stops_gets_its_report_alone(tmp_path):
    build = calcad.load("transmission", centre_distance="100 mm").report(tmp_path, lang="id")
    assert not build.passed and not build.parts
    assert sorted(path.name for path in build.files) == ["FAILED.txt", "design.json", "report.html", "report.pdf"]


@pytest.mark.parametrize(("flag", "value", "valid"), [("--lang", "de", "en, id"), ("--units", "cgs", "si, kgf, inch")])
def test_an_unknown_language_or_system_is_bad_input(tmp_path, flag, value, valid):
    done = run("report", "press", flag, value, cwd=tmp_path)
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert flag[2:] in done.stderr and valid in done.stderr


def test_typst_sets_the_same_formulas_as_the_page():
    """typst can write its equations as MathML, and so they can be worked out."""
    sheets = [calcad.load(machine).size()._record.sheet for machine in ("press", "injection-drive", "thermoformer")]
    steps = {step.formula: step for sheet in sheets for step in sheet.steps.values() if step.formula}
    trees = [tree for step in steps.values() for tree in working(step, Figures(Language("id"), "kgf"))[2:]]
    source = files("calcad.output.report").joinpath("maths.typ").read_text()
    source += "\n#for tree in json(bytes(sys.inputs.trees)) { math.equation(block: true, typeset(tree)) }"
    page = parse(typst.compile(source.encode(), format="html", sys_inputs={"trees": json.dumps(trees)}).decode())
    sides = [each for each in page.walk() if each.tag == "math"]
    assert len(sides) == 2 * len(steps) > 250
    assert [f.symbol for f, *pair in zip(steps, sides[::2], sides[1::2], strict=True) if not agree(*pair)] == []


@kit.formula("x", "mm", "a test")
def difference(a, b):
    return a - b


@kit.formula("y", "mm", "a test")
def awkward(a, b):
    return -((a - b) ** 2) / (a / 2) / (b - 2 * a) * -kit.MM / math.pi


@kit.formula("z", "mm", "a test")
def by_magnitude(a):
    return a.m_as("mm") ** 2 * MM if a > 0 * MM else a


def written(formula, *values, units="si"):
    sheet = Worksheet()
    sheet.step("it", formula, *values)
    return [parse(f"<math>{mathml(tree)}</math>") for tree in working(sheet.steps["it"], Figures(Language(), units))]


def test_a_small_difference_gets_the_digits_that_it_needs():
    *_, substituted, result = written(difference, Q(1000.123456, "mm"), Q(1000.1, "mm"))
    assert (substituted.text(), result.text()) == ("1000.12346mm−1000.1mm", "0.02346mm")
    assert not agree(
        parse("<math><mn>1000.1235</mn><mo>−</mo><mn>1000.1</mn></math>"), parse("<math><mn>0.02346</mn></math>")
    )


def test_signs_and_brackets_survive():
    *_, substituted, _ = written(awkward, Q(-3, "mm"), Q(5, "mm"), units="inch")
    assert evaluate(substituted).m_as("mm") == pytest.approx(-(8**2) / -1.5 / 11 * -1 / math.pi, rel=1e-3)


def test_a_formula_that_cannot_be_typeset_is_printed_as_it_runs():
    _, source, substituted, own_units, result = (
        side.text() for side in written(by_magnitude, Q(2, "inch"), units="inch")
    )
    assert "a.m_as('mm')" in source and "(2 in)" in substituted and (own_units, result) == ("2581 mm", "101.6in")


def test_heat_is_no_torque_and_a_rise_is_no_temperature():
    figures = Figures(Language(), "inch")
    assert figures.show("heat", Q(5, "kJ")) == "4.739 Btu"
    assert (figures.show("rise", Q(210, "K")), figures.show("temperature", Q(373.15, "K"), 5)) == (
        "210 K",
        "373.15 K (212 °F)",
    )


def test_the_order_and_the_drawing_name_the_condition_that_the_strength_needs(jack):
    for name in ("bom.csv", "cut-list.csv"):
        rows = csv.DictReader((jack / name).read_text("utf-8-sig").splitlines())
        conditions = {row["material"]: row["condition"] for row in rows}
        assert (conditions["CW459K"], conditions["S355JR"]) == ("drawn to R450", "hot rolled")
    (drawing,) = (path for path in (jack / "drawings").glob("*nut.pdf"))
    assert squeezed("drawn to R450") in squeezed("".join(pdf_text(drawing)))


def test_the_report_names_what_was_not_checked(jack):
    unchecked = json.loads((jack / "design.json").read_text("utf-8"))["not_checked"]
    assert "nut: fatigue" in unchecked
    for text in ("".join(pdf_text(jack / "report.pdf")), html.unescape((jack / "report.html").read_text("utf-8"))):
        assert squeezed("Not checked") in squeezed(text)
        assert all(squeezed(line.partition(": ")[2]) in squeezed(text) for line in unchecked)


def test_no_formula_of_ours_would_print_a_python_method():
    modules = (import_module(each.name) for each in pkgutil.walk_packages(calcad.calc.__path__, "calcad.calc."))
    formulas = [each for module in modules for each in vars(module).values() if isinstance(each, Formula)]
    with_methods = [f for f in formulas if any(isinstance(node, ast.Attribute) for node in ast.walk(f.tree))]
    assert len(formulas) > 100 and [formula.function.__name__ for formula in with_methods] == []
