"""Metals, and the stresses allowed in them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated

from calcad.calc.core.catalog import Catalog, Row, column, looked_up, plain_name
from calcad.calc.core.errors import OutOfRange, unknown
from calcad.calc.core.formula import SHIGLEY, formula
from calcad.calc.core.inputs import Named
from calcad.calc.core.messages import message, prose
from calcad.calc.core.units import Q, Quantity, show
from calcad.calc.core.worksheet import Worksheet


@dataclass(frozen=True, eq=False)
class Material(Row):
    """Least strengths in one delivery condition, for round bar up to a diameter and plate up to a thickness."""

    name: str = column("material")
    size_up_to: Quantity | None = column("size_up_to_mm", "mm", optional=True)
    thickness_up_to: Quantity | None = column("thickness_up_to_mm", "mm", optional=True)
    condition: str = column("condition", optional=True)
    aliases: str = column("also_known_as", optional=True)
    uses: str = column("suits", optional=True)
    tensile_strength: Quantity = column("tensile_mpa", "MPa")
    yield_strength: Quantity = column("yield_mpa", "MPa")
    elastic_modulus: Quantity = column("e_gpa", "GPa")
    density: Quantity = column("density_kg_m3", "kg/m**3")

    def __str__(self) -> str:
        return self.name

    def suits(self, use: str) -> bool:
        """The use "welding" marks a weldable steel, and "sliding" a bearing metal."""
        return use in self.uses.casefold().split()

    @property
    def is_steel(self) -> bool:
        return self.elastic_modulus >= LEAST_STEEL_MODULUS

    def flaw(self) -> str:
        return "yield_mpa is above tensile_mpa" if self.yield_strength > self.tensile_strength else ""

    def hides(self, stock: Row, all_stock: Sequence[Row]) -> bool:
        """A user's row holds from the smallest size up, unless it only corrects one of our rows."""
        assert isinstance(stock, Material)
        if plain_name(stock.name) != plain_name(self.name):
            return False
        if self.size_up_to is None:
            return True
        alike = [row for row in all_stock if isinstance(row, Material) and row.name == stock.name]
        corrects = any(row.size_up_to == self.size_up_to for row in alike)
        return not corrects and stock.size_up_to is not None and stock.size_up_to < self.size_up_to

    def _holds(self, size: Quantity, *, flat: bool) -> bool:
        limit = (self.thickness_up_to if flat else None) or self.size_up_to
        return limit is None or size <= limit

    @looked_up
    def _in_section(self, size: Quantity, *, flat: bool) -> "Material":
        for row in _by_size(self.name):
            if row._holds(size, flat=flat):
                return row
        raise OutOfRange(f"no strength is held for {self.name} at {show(size)}; add a row to the materials catalog")

    def at(self, diameter: Quantity) -> "Material":
        """The same metal as round bar. A turned part has the strength of the bar that it is turned from."""
        return self._in_section(diameter, flat=False)

    def in_plate(self, thickness: Quantity) -> "Material":
        """The same metal as plate, flat bar or the wall of a tube, which hardens less deeply than a round bar."""
        return self._in_section(thickness, flat=True)

    def at_own_size(self, least_size: Callable[["Material"], Quantity], *, flat: bool) -> "Material":
        """The row that holds for the size that its own strength asks for."""
        for row in _by_size(self.name):
            if row._holds(size := least_size(row), flat=flat):
                return row
        return self._in_section(size, flat=flat)


MATERIALS = Catalog(
    "materials",
    "metals: strength by section size, modulus, density",
    Material,
    order=lambda row: (row.name, row.size_up_to.magnitude if row.size_up_to else 1e9),
    key_columns=2,
)


@looked_up
def _by_size(name: str) -> list[Material]:
    return [row for row in MATERIALS.rows if plain_name(row.name) == plain_name(name)]


@looked_up
def material(name: str) -> Material:
    for row in MATERIALS.rows:
        if plain_name(name) in map(plain_name, [row.name, *row.aliases.split()]):
            return row
    raise unknown("material", name, (row.name for row in MATERIALS.rows))


@formula("σ_a", "MPa", message("{book}, ch. 1: design factor", book=SHIGLEY))
def allowable_stress(S: Q, n: float) -> Q:
    """From the yield strength and the safety factor.

    >>> result = kit.formulas.allowable_stress(S=Q(235, "MPa"), n=2)
    """
    return S / n


@formula("τ_a", "MPa", message("{book}, ch. 5: distortion-energy theory", book=SHIGLEY))
def allowable_shear(S_y: Q, n: float) -> Q:
    return 0.577 * S_y / n


@formula("G", "MPa", "isotropic elasticity")
def shear_modulus(E: Q, nu: float) -> Q:
    return E / (2 * (1 + nu))


POISSON = 0.3
SHEAR_SHARE = 0.577  # of the yield strength, at which a metal yields in shear
STEEL_MODULUS = Q(210, "GPa")
LEAST_STEEL_MODULUS = Q(180, "GPa")
STEEL_DENSITY = Q(7850, "kg/m**3")


def allowed(sheet: Worksheet, metal: Material, thickness: Quantity, safety: float) -> Quantity:
    """Records the normal stress allowed in a plate, flat or wall of this thickness."""
    return sheet.step(
        "allowable_stress", allowable_stress, sheet.cite(metal.in_plate(thickness)).yield_strength, safety
    )


def allowed_in_bar(sheet: Worksheet, metal: Material, diameter: Quantity, safety: float) -> Quantity:
    """Records the normal stress allowed in a round bar of this diameter."""
    return sheet.step("allowable_stress", allowable_stress, sheet.cite(metal.at(diameter)).yield_strength, safety)


@dataclass(frozen=True, eq=False)
class Thermal(Row):
    name: str = column("material")
    conductivity: Quantity = column("k_w_m_k", "W/m/K")
    specific_heat: Quantity = column("cp_j_kg_k", "J/kg/K")


THERMAL_METALS = Catalog("thermal_metals", "metals: conductivity and specific heat", Thermal, lambda row: row.name)


def thermal(metal: Material) -> Thermal:
    for row in THERMAL_METALS.rows:
        if plain_name(row.name) == plain_name(metal.name):
            return row
    raise OutOfRange(f"no thermal figures are held for {metal}; add a row to the thermal_metals catalog")


Metal = Annotated[Material | None, Named(material)]


def strength(
    sheet: Worksheet, stated: Quantity | None, metal: Material | None, size: Quantity, *, flat: bool = False
) -> Quantity | None:
    """The yield strength: as stated, or the material's in a round bar or a flat of this size."""
    if not metal:
        return stated
    stock = sheet.cite(metal.in_plate(size) if flat else metal.at(size))
    if stock.condition:
        sheet.note(
            message(
                "The strength of {metal} holds only for stock that is {condition}.",
                metal=metal,
                condition=prose(stock.condition),
            )
        )
    return stock.yield_strength
