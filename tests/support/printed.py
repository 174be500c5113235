"""Reads a report or a drawing back as its reader would, with no help from the code that wrote it."""

import math
import re
import unicodedata
from html.parser import HTMLParser

import numpy as np
import pint
import pypdfium2

UNITS = pint.UnitRegistry()
FUNCTIONS = {
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "exp")},
    **{"asin": np.arcsin, "atan": np.arctan, "ln": np.log, "min": min, "max": max},
}
OPERATORS = {"×": "*", "−": "-", "+": "+", "/": "/", "(": "(", ")": ")", ";": ",", ",": ","}
VOID = ("meta", "link", "img", "br", "th", "td", "tr", "li", "mspace")


class Element:
    def __init__(self, tag, attributes):
        self.tag, self.attributes, self.children = tag, dict(attributes), []

    def text(self):
        return "".join(child if isinstance(child, str) else child.text() for child in self.children)

    def walk(self):
        yield self
        for child in self.children:
            if not isinstance(child, str):
                yield from child.walk()


def parse(markup):
    """Cells and rows are left open in the page, so they hold nothing here, and mark where their content starts."""
    stack = [Element("root", ())]

    class Parser(HTMLParser):
        def handle_starttag(self, tag, attributes):
            stack[-1].children.append(element := Element(tag, attributes))
            stack.extend([element] * (tag not in VOID))

        def handle_endtag(self, tag):
            if tag not in VOID:
                stack.pop()

        def handle_data(self, data):
            stack[-1].children.append(data)

    Parser().feed(markup)
    return stack[0]


def _python(element):
    parts = [_python(child) for child in element.children if not isinstance(child, str) and child.tag != "mspace"]
    if element.tag in ("mfrac", "msup", "msqrt"):
        forms = {"mfrac": "(({})/({}))", "msup": "({})**({})", "msqrt": "({})**0.5"}
        return forms[element.tag].format(*(["".join(parts)] if element.tag == "msqrt" else parts))
    if parts:
        return f"abs({''.join(parts[1:-1])})" if parts[0] == "|" else "".join(parts)
    token = element.text().strip()
    if re.fullmatch(r"\d+([.,]\d+)?", token):
        return token.replace(",", ".")
    if token in ("", "=", "|") or token in FUNCTIONS:
        return token.strip("=")
    if token in OPERATORS or unicodedata.normalize("NFKC", token) == "π":
        return OPERATORS.get(token, "pi")
    return f"@U({token.replace('°', 'deg').replace('rev', 'turn')!r})"


def evaluate(element):
    """A piece of MathML, by pint's own arithmetic. A unit multiplies what stands before it."""
    source = re.sub(r"(?<=[\di)])@", "*", _python(element)).replace("@", "")
    return UNITS.Quantity(eval(source, {**FUNCTIONS, "pi": math.pi, "U": lambda unit: UNITS.Quantity(1.0, unit)}))


def agree(substituted, result):
    """To the four figures that a result is printed with."""
    found, printed = evaluate(substituted), evaluate(result)
    half = 0.5 * 10 ** (math.floor(math.log10(abs(printed.magnitude) or 1e-30)) - 3)
    return abs(found.m_as(printed.units) - printed.magnitude) <= 1.001 * half


def steps_of(page):
    """Each step's key, with its math elements."""
    steps = {}
    for table in (each for each in page.walk() if each.attributes.get("class") == "steps"):
        for each in table.walk():
            if each.tag == "td" and "title" in each.attributes:
                steps[each.attributes["title"]] = sides = []
            elif each.tag == "math":
                sides.append(each)
    return steps


def pdf_text(path):
    """A string for each page."""
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]


def squeezed(text):
    return re.sub(r"\s", "", text)


def clashes(path):
    """The letters that lie on one another, or outside the frame."""
    found = []
    for page in pypdfium2.PdfDocument(path):
        text = page.get_textpage()
        letters = [i for i in range(text.count_chars()) if text.get_text_range(i, 1).strip()]
        boxes = np.array([text.get_charbox(i) for i in letters]) * 25.4 / 72
        shared = np.minimum(boxes[:, None, 2:], boxes[:, 2:]) - np.maximum(boxes[:, None, :2], boxes[:, :2])
        outside = (boxes[:, :2] < (15, 10)).any(axis=1) | (
            boxes[:, 2:] > np.array(page.get_size()) * 25.4 / 72 - 10
        ).any(axis=1)
        for i in np.flatnonzero(np.triu((shared > 0.1).all(axis=2), 2).any(axis=1) | outside):
            found.append(text.get_text_range(max(letters[i] - 8, 0), 16))
    return found
