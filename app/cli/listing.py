"""What `calcad list` prints."""

import sys

from calcad.assemblies.machines import MACHINES
from calcad.calc.core.catalog import all_catalogs
from calcad.calc.core.errors import unknown
from calcad.calc.core.inputs import Inputs
from calcad.calc.core.text import plain_key
from calcad.calculating import CALCULATORS
from calcad.cli.summary import console, print_table
from calcad.machines import find_machine, is_machine_file, name_machine
from calcad.part_kinds import PART_KINDS


def print_overview() -> None:
    out = console()
    print_table(out, "Machines", ([name, find_machine(name).about] for name in MACHINES))
    for title, models in (("Parts", PART_KINDS), ("Calculations", CALCULATORS)):
        print_table(out, title, ([name, (model.__doc__ or "").rstrip(".")] for name, model in models.items()))
    print_table(out, "Catalogs", ([name, all_catalogs()[name].about] for name in sorted(all_catalogs())))
    out.print("'calcad list NAME' shows the keys of one, or the rows of a catalog.")


def print_entry(name: str) -> None:
    catalogs = {plain_key(catalog.name): catalog for catalog in all_catalogs().values()}
    if plain_key(name) in catalogs:
        sys.stdout.write(catalogs[plain_key(name)].text)
        return
    machines = (
        {name: find_machine(name_machine(name))} if is_machine_file(name) else {n: find_machine(n) for n in MACHINES}
    )
    models: list[tuple[str, str, type[Inputs]]] = [
        *((n, f"Inputs of {n}", machine.spec) for n, machine in machines.items()),
        *((n, "Under [choose]", machine.pins) for n, machine in machines.items()),
        *((n, f"calcad calc {n}", model) for n, model in CALCULATORS.items()),
        *((n, f"calcad part {n}", model) for n, model in PART_KINDS.items()),
    ]
    matching = [(title, model) for n, title, model in models if plain_key(n) == plain_key(name)]
    if not matching:
        raise unknown("name", name, [*(n for n, _, _ in models), *all_catalogs()])
    for title, model in matching:
        rows = (
            [
                k.name,
                "required" if k.required else "" if k.default is None else str(k.default),
                k.about + (f" ({k.limits})" if k.limits else ""),
            ]
            for k in model.describe()
        )
        print_table(console(), title, rows)
