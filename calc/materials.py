"""Metals, and the stresses allowed in them."""

from dataclasses import dataclass

from calcad.calc.catalog import Catalog, Row, column, looked_up, plain_name
from calcad.calc.errors import OutOfRange, unknown
from calcad.calc.formula import SHIGLEY, formula
from calcad.calc.units import Q, Quantity, show
from calcad.calc.worksheet import Worksheet


@dataclass(frozen=True, eq=False)
class Material(Row):
    name: str = column("material")
    size_up_to: Quantity | None = column("size_up_to_mm", "mm", optional=True)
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

    def flaw(self) -> str:
        return "yield_mpa is above tensile_mpa" if self.yield_strength > self.tensile_strength else ""

    def at(self, size: Quantity) -> "Material":
        """The same metal in a section of this thickness or diameter; strength falls with size."""
        for row in _by_size(self.name):
            if row.size_up_to is None or size <= row.size_up_to:
                return row
        raise OutOfRange(f"no strength is held for {self.name} at {show(size)}; add a row to the materials catalog")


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


def material(name: str) -> Material:
    for row in MATERIALS.rows:
        if plain_name(name) in map(plain_name, [row.name, *row.aliases.split()]):
            return row
    raise unknown("material", name, (row.name for row in MATERIALS.rows))


@formula("σ_a", "MPa", f"{SHIGLEY}, ch. 1: design factor")
def allowable_stress(S: Q, n: float) -> Q:
    return S / n


@formula("τ_a", "MPa", f"{SHIGLEY}, ch. 5: distortion-energy theory")
def allowable_shear(S_y: Q, n: float) -> Q:
    return 0.577 * S_y / n


@formula("G", "MPa", "isotropic elasticity")
def shear_modulus(E: Q, nu: float) -> Q:
    return E / (2 * (1 + nu))


POISSON = 0.3
STEEL_MODULUS = Q(210, "GPa")


def allowed(sheet: Worksheet, metal: Material, size: Quantity, safety: float) -> Quantity:
    """Records the normal stress allowed in a section of this size."""
    return sheet.step("allowable_stress", allowable_stress, sheet.cite(metal.at(size)).yield_strength, safety)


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
