"""A step as an engineer writes it: symbol, formula, substituted values and result.

Each is a tree, read from the formula's own source. A node is a list that begins with its kind: num, unit, op, fn and
text hold text; var holds a letter and a subscript; row, frac, pow, sqrt, abs and brackets hold nodes.
"""

import ast
import inspect
import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from calcad.calc.core import units
from calcad.calc.core.formula import Formula
from calcad.calc.core.units import Quantity, show, unit_text
from calcad.calc.core.worksheet import Step
from calcad.output.report.figures import Figures, rounded, spelt

Node = list[Any]
Term = tuple[Node, int]  # with how tightly it binds
SUM, PRODUCT, FRACTION, POWER, ATOM = range(5)

DIGITS, MOST_DIGITS = 4, 12
GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon eta theta lambda lam mu nu rho sigma tau phi psi omega dp".split(),  # noqa: SIM905
        (*"αβγδεηθλλμνρστφψω", "Δp"),
        strict=True,
    ),
    GRAVITY="g",
    STEFAN_BOLTZMANN="σ",
)


class NotTypeset(Exception):
    """A user's formula may hold any Python."""


def variable(name: str) -> Node:
    base, _, below = GREEK.get(name, name).partition("_")
    return ["var", GREEK.get(base, base).replace("'", "′"), GREEK.get(below, below)]


def _within(term: Term, least: int) -> Node:
    return term[0] if term[1] >= least else ["brackets", term[0]]


def figure(number: float, unit: str, digits: int, mark: str) -> Term:
    figures, power = rounded(abs(number), digits)
    nodes: list[Node] = [["num", figures.replace(".", mark)]]
    if power:
        ten = ["pow", ["num", "10"], ["row", *[["op", "−"]] * (power < 0), ["num", str(abs(power))]]]
        nodes = [ten] if figures == "1" else [*nodes, ["op", "×"], ten]
    nodes += [["unit", spelt(unit)]] * bool(unit)
    if number < 0:
        return ["row", ["op", "−"], *nodes], SUM
    return ["row", *nodes], PRODUCT if unit or power else ATOM


class _Writer:
    """With `values`, each a number and a unit, it substitutes them."""

    def __init__(self, formula: Formula[...], mark: str, values: Mapping[str, tuple[float, str]] | None = None) -> None:
        self._parameters, self._mark, self._values = formula.parameters, mark, values
        found = inspect.getclosurevars(formula.function)
        self._names = {**found.globals, **found.nonlocals}

    def _constant(self, node: ast.expr) -> object:
        match node:
            case ast.Name(id=name) if name not in self._parameters:
                return self._names.get(name)
            case ast.Attribute(value=owner, attr=name) if inspect.ismodule(module := self._constant(owner)):
                return getattr(module, name, None)
        return None

    def _named(self, name: str, value: object) -> Term:
        if value is math.pi:
            return ["fn", "π"], ATOM
        if value is units.INCH:
            return figure(1, "inch", 1, self._mark)
        if not isinstance(value, Quantity | int | float):
            raise NotTypeset
        number, unit = (value.magnitude, unit_text(value)) if isinstance(value, Quantity) else (value, "")
        if number == 1 and isinstance(value, Quantity):
            return (["unit", spelt(unit)] if unit else ["num", "1"]), ATOM
        return (variable(name), ATOM) if self._values is None else figure(number, unit, MOST_DIGITS, self._mark)

    def _product(self, left: Term, right: Term) -> Term:
        if right[0] == ["num", "1"]:
            return left
        factor = _within(right, PRODUCT)
        sign = [["op", "·" if self._values is None else "×"]] * (factor[0] != "unit")
        return ["row", _within(left, PRODUCT), *sign, factor], PRODUCT

    def _operation(self, left: Term, operator: ast.operator, right: Term) -> Term:
        match operator:
            case ast.Add() | ast.Sub():
                sign = "+" if isinstance(operator, ast.Add) else "−"
                return ["row", left[0], ["op", sign], _within(right, PRODUCT)], SUM
            case ast.Mult():
                return self._product(left, right)
            case ast.Div() if left[0][0] == "frac":
                return ["frac", left[0][1], self._product((left[0][2], _binding(left[0][2])), right)[0]], FRACTION
            case ast.Div():
                return ["frac", left[0], right[0]], FRACTION
            case ast.Pow():
                power = right[0]
                if power[0] == "frac" and _binding(power[1]) == _binding(power[2]) == ATOM:
                    power = ["row", power[1], ["op", "/"], power[2]]
                return ["pow", _within(left, ATOM), power], POWER
        raise NotTypeset

    def _call(self, name: str, terms: list[Term]) -> Term:
        if name == "float":
            return terms[0]
        if name in ("sqrt", "abs"):
            return [name, terms[0][0]], POWER
        comma = ["op", ";" if self._mark == "," else ","]
        listed = [node for term in terms for node in (comma, term[0])][1:]
        return ["row", ["fn", name], ["brackets", ["row", *listed]]], POWER

    def write(self, node: ast.expr) -> Term:
        match node:
            case ast.Constant(value=int() | float() as number):
                return figure(number, "", MOST_DIGITS, self._mark)
            case ast.Name(id=name) if name in self._parameters:
                if self._values is None:
                    return variable(name), ATOM
                return figure(*self._values[name], MOST_DIGITS, self._mark)
            case ast.Name(id=name) | ast.Attribute(attr=name):
                return self._named(name, self._constant(node))
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return ["row", ["op", "−"], _within(self.write(operand), PRODUCT)], SUM
            case ast.BinOp(left=left, op=ast.Pow(), right=ast.Constant(value=0.5)):
                return ["sqrt", self.write(left)[0]], POWER
            case ast.BinOp(left=left, op=operator, right=right):
                return self._operation(self.write(left), operator, self.write(right))
            case ast.Call(func=ast.Name(id=name), args=given, keywords=[]):
                return self._call(name, [*map(self.write, given)])
            case ast.Call(func=ast.Attribute(attr=name) as function, args=given, keywords=[]):
                if self._constant(function):
                    return self._call(name, [*map(self.write, given)])
        raise NotTypeset


def _binding(node: Node) -> int:
    """Of a node that is already written."""
    if node[0] != "row":
        return {"frac": FRACTION, "pow": POWER}.get(node[0], ATOM)
    if len(node) == 2:
        return _binding(node[1])
    return SUM if ["op", "+"] in node or ["op", "−"] in node else PRODUCT


def _cut(number: float, digits: int) -> float:
    figures, power = rounded(number, digits)
    return float(f"{figures}e{power}")


def _substituted(step: Step, formula: Formula[...], figures: Figures) -> dict[str, tuple[float, str]]:
    """With the fewest digits that give the printed result."""
    arguments = step.arguments
    if arguments.keys() != set(formula.parameters) or not all(
        isinstance(value, Quantity | int | float) for value in arguments.values()
    ):
        raise NotTypeset
    exact, (result, unit) = {name: figures.split(value) for name, value in arguments.items()}, figures.split(step.value)
    for digits in range(DIGITS, MOST_DIGITS + 1):
        values = {name: (_cut(number, digits), own) for name, (number, own) in exact.items()}
        given = {name: Quantity(*v) if isinstance(arguments[name], Quantity) else v[0] for name, v in values.items()}
        with suppress(ArithmeticError, TypeError, ValueError):
            found = formula.function(**given).m_as(unit)
            if _cut(found, DIGITS) == _cut(result, DIGITS) or math.isclose(found, result, rel_tol=1e-9):
                return values
    raise NotTypeset


def working(step: Step, figures: Figures) -> list[Node]:
    """The things that are equal. A value that is taken, and not worked out, stands alone."""
    mark, formula = figures.language.mark, step.formula
    result = figure(*figures.split(step.value), DIGITS, mark)[0]
    if not formula:
        return [result]
    try:
        values = _substituted(step, formula, figures)
        written = [_Writer(formula, mark, given).write(formula.tree)[0] for given in (None, values)]
    except NotTypeset:
        written = [["text", text] for text in (formula.expression(), formula.expression(step.arguments))]
        written += [["text", show(step.value)]] * (figures.split(step.value)[1] != unit_text(step.value))
    return [variable(formula.symbol), *written, result]
