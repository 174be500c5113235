"""A worksheet's plots, as SVG."""

import io
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from calcad.calc.core.plot import Axis, Plot
from calcad.calc.core.units import Quantity
from calcad.output.report.figures import Figures, spelt

STYLE: Any = {"font.size": 8, "text.parse_math": False, "svg.hashsalt": "calcad", "axes.linewidth": 0.6}
COLOURS = ("#1f4e79", "#c55a11", "#548235", "#222222", "#7030a0")
MARKS = {"line": "-", "dashed": "--", "points": "o"}
SIZE = (6.4, 2.2)  # inches


def _converted(axis: Axis, values: list[float], figures: Figures) -> tuple[list[float], str]:
    if axis.unit == "K":
        return [figures.degrees(value)[0] for value in values], figures.degrees(0)[1]
    factor, unit = figures.split(Quantity(1.0, axis.unit))
    return [factor * value for value in values], spelt(unit)


def draw_plot(plot: Plot, demand: Quantity | None, figures: Figures) -> bytes:
    say = figures.language.say
    with rc_context(STYLE):
        figure = Figure(SIZE, layout="constrained")
        axes = figure.add_subplot()
        axes.set_prop_cycle(color=COLOURS)
        for curve in plot.curves:
            x, y = (_converted(axis, [*values], figures)[0] for axis, values in ((plot.x, curve.x), (plot.y, curve.y)))
            width = 1.5 if curve.style == "line" else 0.9
            axes.plot(x, y, MARKS[curve.style], label=say(curve.label), linewidth=width, markersize=4.5)
        if demand is not None:
            (level,), _ = _converted(plot.y, [demand.m_as(plot.y.unit)], figures)
            axes.axhline(level, color="#b3261e", linestyle="--", linewidth=0.9, label=say("load times safety factor"))
            axes.set_ylim(bottom=0)
        for own, axis in ((axes.xaxis, plot.x), (axes.yaxis, plot.y)):
            own.set_label_text(f"{say(axis.label)} ({_converted(axis, [], figures)[1]})")
            own.set_major_formatter(FuncFormatter(lambda value, _: figures.number(round(value, 9), 6)))
        if plot.true_shape:
            axes.set_aspect("equal", "datalim")
        axes.set_title(say(plot.title), loc="left", fontweight="bold", fontsize=8.5)
        axes.grid(linewidth=0.3)
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
        figure.savefig(stream := io.BytesIO(), format="svg", metadata={"Date": None, "Creator": None})
    return stream.getvalue()
