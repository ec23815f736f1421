"""Annex B: slip moduli."""

from typing import Annotated, Literal, NamedTuple, TypeAlias

from etaref.core import (
    Among,
    Count,
    Density,
    Length,
    N,
    Stiffness,
    clause,
    cos,
    finding,
    kN,
    mm,
    needed,
    require_at_most,
)
from etaref.etas.tjoint.capacities import PLACE, Diameter
from etaref.etas.tjoint.document import ETA
from etaref.etas.tjoint.products import TYPES, ScrewDiameter, Type, require_screw

Wood: TypeAlias = Literal["softwood", "hardwood"]
FixingDiameter: TypeAlias = Annotated[Length, Among(("5 mm", "6 mm"))]


class D40Slip(NamedTuple):
    """Slip moduli of a D40/W30."""

    K_ser_t: Stiffness
    K_ser_v: Stiffness


@clause(ETA, PLACE, equation="B.3", symbol="K_ax", empirical=True, rises="l_ef d")
def axial_slip(wood: Wood, l_ef: Length, d: Length) -> Stiffness:
    """Axial slip modulus of the inclined screw's thread in one member."""
    return 25 * l_ef * d if wood == "softwood" else 30 * l_ef * d


@clause(
    ETA,
    PLACE,
    equation="B.3",
    symbol="K_fixing",
    empirical=True,
    rises="n_fixing rho_mean d_fixing",
)
def fixing_slip(n_fixing: Count, rho_mean: Density, d_fixing: FixingDiameter) -> Stiffness:
    """Slip modulus of the fixing screws."""
    return n_fixing * rho_mean**1.5 * d_fixing**0.8 / 30


@clause(ETA, PLACE, equation="B.3", symbol="K_body", empirical=True, rises="rho_mean D")
def body_slip(rho_mean: Density, D: Diameter) -> Stiffness:
    """Slip modulus of the connector's body in its recess."""
    return 0.5 * rho_mean * D


@clause(ETA, PLACE, equation="B.3", symbol="K_ser", rises="d l_ef_tip l_ef_head d_fixing rho_mean")
def slip(
    type: Type,
    wood: Wood,
    d: ScrewDiameter,
    l_ef_tip: Length,
    l_ef_head: Length,
    rho_mean: Density,
    d_fixing: FixingDiameter | None = None,
) -> Stiffness:
    """Slip modulus of one connector: the screw's tip in series with all that holds its head."""
    require_screw(type, d)
    require_at_most("l_ef_tip", l_ef_tip, 400 * mm - l_ef_head, "Annex A", "400 mm − l_ef_head")
    finding("tjoint-b3-legend")
    alpha = TYPES.value(type, "alpha")
    k_alpha = TYPES.value(type, "k_alpha")
    n_fixing = TYPES.value(type, "n_fixing")
    K_ax_tip = axial_slip(wood, l_ef_tip, d)
    K_ax_head = axial_slip(wood, l_ef_head, d)
    if n_fixing == 0:
        K_fixing = 0 * N / mm
    else:
        K_fixing = fixing_slip(
            n_fixing, rho_mean, needed("d_fixing", d_fixing, "except for D20/W45")
        )
    K_body = body_slip(rho_mean, TYPES.value(type, "D"))
    K_tip = K_ax_tip * cos(alpha) ** 2
    K_head = K_ax_head * cos(alpha) ** 2 + K_fixing + K_body
    return k_alpha / (1 / K_tip + 1 / K_head)


@clause(ETA, "Annex B.2", equation="B.9, B.10")
def d40_slip() -> D40Slip:
    """Slip moduli of a D40/W30 in tension, and in shear in either direction."""
    return D40Slip(K_ser_t=13 * kN / mm, K_ser_v=6 * kN / mm)
