"""Thermoplastics: what heating, forming and melting them takes."""

from dataclasses import dataclass

from calcad.calc.core.catalog import Catalog, Row, column
from calcad.calc.core.units import Quantity, kelvin


@dataclass(frozen=True, eq=False)
class Plastic(Row):
    name: str = column("material")
    forming_c: float = column("forming_c", "")
    hottest_c: float = column("forming_max_c", "")
    density: Quantity = column("density_kg_m3", "kg/m**3")
    specific_heat: Quantity = column("cp_j_kg_k", "J/kg/K")
    conductivity: Quantity = column("k_w_m_k", "W/m/K")
    demould_c: float = column("demould_c", "")
    hot_stress: Quantity = column("hot_stress_mpa", "MPa")  # at which the hot sheet stretches
    melt_c: float = column("melt_c", "")
    fusion: Quantity = column("fusion_kj_kg", "kJ/kg", zero=True)
    melting_point_c: float | None = column("melting_point_c", "", optional=True)  # of its crystals

    def __str__(self) -> str:
        return self.name

    def flaw(self) -> str:
        rising = self.demould_c < self.forming_c < self.hottest_c
        return "" if rising else "demould_c, forming_c and forming_max_c do not rise in that order"

    @property
    def forming(self) -> Quantity:
        return kelvin(self.forming_c)

    @property
    def hottest(self) -> Quantity:
        return kelvin(self.hottest_c)

    @property
    def demould(self) -> Quantity:
        return kelvin(self.demould_c)

    @property
    def melt(self) -> Quantity:
        """At which it is injected."""
        return kelvin(self.melt_c)

    @property
    def melting_point(self) -> Quantity:
        """Where none is held, the hottest that it is formed at."""
        return kelvin(self.melting_point_c or self.hottest_c)


PLASTICS = Catalog("plastics", "thermoplastics: temperatures and thermal properties", Plastic, lambda row: row.name)
