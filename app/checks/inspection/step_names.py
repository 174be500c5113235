"""Names the parts of a STEP file as their designer knows them."""

import re
from collections import Counter
from collections.abc import Sequence

from calcad.output.export.step import Leaf

# What CAD programs and the kernel call a thing that has no name of its own.
UNNAMED = re.compile(
    r"|NAUO\s*\d*|=>\s*\[.*\]|(?i:none)|Next assembly relationship|Open CASCADE STEP translator.*"
    r"|SOLID|COMPSOLID|COMPOUND|SHELL|FACE|WIRE|EDGE|VERTEX|ASSEMBLY"
)


def _name(instance: str, product: str) -> str:
    """The product's. An instance's name is taken where it only adds to that, as "bolt:2" does."""
    if UNNAMED.fullmatch(product.strip()):
        return "" if UNNAMED.fullmatch(instance.strip()) or instance.isdigit() else instance
    return instance if product in instance and not instance.isdigit() else product


def _path(leaf: Leaf) -> list[str]:
    return [name for step in leaf.path if (name := _name(*step))] or ["part"]


def product_of(leaf: Leaf) -> str:
    """The kernel puts a nameless leaf under a product that has several shapes."""
    named = (step for step in reversed(leaf.path) if _name(*step))
    instance, product = next(named, ("", "part"))
    return instance if UNNAMED.fullmatch(product.strip()) else product


def _where(leaf: Leaf) -> list[str]:
    """The assemblies that it is in, below the root. Here an instance's own name tells two copies apart."""
    named = [(instance, product) for instance, product in leaf.path if _name(instance, product)][1:-1]
    return [instance if _is_a_word(instance) else _name(instance, product) for instance, product in named]


def _is_a_word(instance: str) -> bool:
    return not UNNAMED.fullmatch(instance.strip()) and instance[0].isalpha()


def labels(leaves: Sequence[Leaf]) -> list[str]:
    """The products' names. Copies take their instances' names, with the assemblies that they are in if need be."""
    copies = Counter(map(product_of, leaves))
    names = [_path(leaf)[-1] if copies[product_of(leaf)] > 1 else product_of(leaf) for leaf in leaves]
    repeats = Counter(names)
    return [
        "/".join([*_where(leaf), name]) if repeats[name] > 1 else name for leaf, name in zip(leaves, names, strict=True)
    ]
