"""The commented design file that `calcad new` prints."""

import json

from calcad.assemblies.model.machine import Machine
from calcad.calc.core.inputs import KeyInfo
from calcad.result import FORMAT


def _toml(value: object) -> str:
    """Letters stay as they are: an escape is hard to read, and TOML refuses JSON's surrogate pairs."""
    return json.dumps(value, ensure_ascii=False)


def _entry(info: KeyInfo, value: object, active: bool) -> str:
    limits = f" ({info.limits})" if info.limits else ""
    line = f"{info.name} = {_toml('auto' if value is None else value)}"
    return f"# {info.about}{limits}\n{'' if active else '# '}{line}\n"


def design_template(machine: Machine, name: str) -> str:
    keys = list(machine.spec.describe())
    return "\n".join(
        [
            f"# {machine.about.capitalize()}. Give every quantity its unit.\n"
            f"format = {FORMAT}\nmachine = {_toml(name)}\n",
            *(_entry(info, machine.example[info.name], True) for info in keys if info.name in machine.example),
            "# ---- The rest have these defaults. Remove the # to change one.\n",
            *(_entry(info, info.default, False) for info in keys if info.name not in machine.example),
            "# ---- calcad picks the smallest stock size that passes. Pin one here and it is kept and checked.\n"
            "[choose]\n",
            *(_entry(info, None, False) for info in machine.pins.describe()),
            "# ---- Rows of your own, added to a catalog. 'calcad list NAME' prints its columns.\n"
            '[catalogs]\n# motors = "my-motors.csv"\n',
        ]
    )
