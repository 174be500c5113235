"""trade-off.png: the variants by their two aims, and the Pareto front."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from calcad.variants.outcome import MASS, UTILISATION, Aim, Sweep

MOST_LABELS = 20


def _label(aim: Aim, units: Mapping[str, str], estimated: bool) -> str:
    named = {MASS: f"{'estimated ' * estimated}mass (kg)", UTILISATION: "worst utilisation"}
    unit = f" ({units[aim.name]})" if units.get(aim.name) else ""
    return f"{named.get(aim.name, aim.name + unit)}: {'more' if aim.greatest else 'less'} is better"


def draw_trade_off(sweep: Sweep, title: str, units: Mapping[str, str], path: Path) -> None:
    from matplotlib.figure import Figure

    signs = [-1 if aim.greatest else 1 for aim in sweep._aims]

    def points(which: str) -> dict[str, Any]:
        found = sweep._rows.execute(f"SELECT x, y FROM rows WHERE {which} AND x NOTNULL AND y NOTNULL")
        return dict(zip("xy", (np.fromiter(found, (float, 2)) * signs).T, strict=True))

    figure = Figure((9, 6), dpi=130, layout="constrained")
    axes, passing, failing = figure.subplots(), points("status = 'pass'"), points("status = 'fail'")
    passes, fails = len(passing["x"]), len(failing["x"])
    size = float(np.clip(6000 / len(sweep), 4, 36))
    axes.scatter(**passing, s=size, c="#9db4c0", linewidths=0, label=f"passes ({passes})")
    if fails:
        axes.scatter(**failing, s=size, c="#b3261e", marker="x", linewidths=1, label=f"fails ({fails})")
    if front := {place: number for number, place in reversed(sweep._front().items())}:
        line = np.array(list(front)[::-1]) * signs
        axes.plot(*line.T, "o-", color="#1f4e79", drawstyle="steps-post", markersize=5, label="Pareto front")
        for place, number in list(front.items())[:: -(-len(front) // MOST_LABELS)]:
            axes.annotate(str(number), tuple(np.multiply(place, signs)), (6, -13), textcoords="offset points", size=9)
    if (lightest := sweep.lightest) and len((star := points(f"number = {lightest.number}"))["x"]):
        axes.scatter(
            **star, s=240, c="#f2b705", marker="*", edgecolors="black", zorder=3, label=f"lightest: {lightest.number}"
        )
    unplotted = len(sweep) - passes - fails
    heading = f"{title}: {len(sweep)} variants" + f", of which {unplotted} have no figure to plot" * bool(unplotted)
    estimated = any(row.get("mass_from") == "estimate" for _, _, row in sweep._select("status = 'pass' LIMIT 1"))
    axes.set_title(heading, parse_math=False)
    axes.set_xlabel(_label(sweep._aims[0], units, estimated), parse_math=False)
    axes.set_ylabel(_label(sweep._aims[1], units, estimated), parse_math=False)
    axes.grid(alpha=0.3)
    figure.legend(loc="outside lower center", ncols=4, frameon=False)
    with warnings.catch_warnings(action="ignore"):  # of letters that the font lacks
        figure.savefig(path)
