"""2.1: the timber that the connector may be used in."""

from typing import Annotated, Literal, NamedTuple, TypeAlias

from etaref.core import Density, Range, clause, kg_m3, refuse
from etaref.etas.megant.document import ETA
from etaref.standards import ec5

_DENSEST = Range(maximum="590 kg/m^3", place="Annex 5, 1(a), the highest density that it names")

Wood: TypeAlias = Literal["softwood", "hardwood"]
Material: TypeAlias = Literal["softwood", "hardwood", "baubuche"]
TimberDensity: TypeAlias = Annotated[
    Density, Range("350 kg/m^3", place="2.1, C24 or better"), _DENSEST
]
HardwoodDensity: TypeAlias = Annotated[
    Density, Range("485 kg/m^3", place="2.1, D24 or better"), _DENSEST
]


class MemberTimber(NamedTuple):
    """What the formulas need of a strength class."""

    rho_k: Density
    wood: Wood


def _bending_strength(timber: str) -> int:
    """The number in a strength class's name."""
    return int("".join(filter(str.isdigit, timber)))


@clause(ETA, "2.1 and Annex 5, 1(a)")
def member_timber(timber: ec5.Timber) -> MemberTimber:
    """Density and kind of wood of a strength class, if the ETA's formulas cover it."""
    if _bending_strength(timber) < 24:
        refuse("timber", timber, "is below the lowest classes, C24, D24 and GL24c", "2.1")
    rho_k = ec5.CLASSES.value(timber, "rho_k")
    if rho_k > 590 * kg_m3:
        refuse("timber", timber, "is denser than the maximum ρ_k = 590 kg/m³", "Annex 5, 1(a)")
    hard = ec5.CLASSES.text(timber, "wood") == "hardwood"
    return MemberTimber(rho_k=rho_k, wood="hardwood" if hard else "softwood")
