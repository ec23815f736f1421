"""Annex 5, 1(a) and 1(b): failure of the aluminium, the threaded rods and the screws' steel."""

from typing import Annotated, NamedTuple

from etaref.core import (
    Capacity,
    Count,
    Length,
    MPa,
    Range,
    Reduction,
    Safe,
    Stress,
    YesNo,
    clause,
    finding,
    minimum,
    mm,
    needed,
    number,
    one,
    pi,
    refuse,
    require_at_most,
    table,
)
from etaref.etas.megant.document import ETA
from etaref.etas.megant.products import SCREW, SIZES, RodDiameter, Size, screw_counts, series_of
from etaref.etas.megant.timber import insertion_capacity

ALUMINIUM = table("megant", "A5-aluminium")
REDUCTION = table("megant", "A5-f_R2")


class AluminiumCapacity(NamedTuple):
    """Characteristic capacities of the connector itself. The ETA gives none for F_3."""

    F_1_KCC_Rk: Capacity
    F_2_KCC_Rk: Capacity
    F_4_KCC_Rk: Capacity


@clause(ETA, "Annex 5, reduction factor f_R2", symbol="e", rises="B_H H_Megant")
def header_eccentricity(B_H: Length, H_Megant: Length) -> Annotated[Length, Safe.HIGHER]:
    """Distance from the header's axis to the middle of the connector."""
    return B_H / 2 + H_Megant / 2


@clause(ETA, "Annex 5, reduction factor f_R2", symbol="f_R2", falls="B_H")
def header_reduction(size: Size, B_H: Length) -> Reduction:
    """Reduction of F_2,KCC,Rk for a header that is not fixed against torsion.

    A header wider than the table allows needs reinforcement, for which the ETA has no rule.
    """
    series = series_of(size)
    B_H_max = REDUCTION.value(series, "B_H_max")
    require_at_most("B_H", B_H, B_H_max, "Annex 5, f_R2 for a header that is not fixed")
    H_Megant = SIZES.value(size, "H")
    e = header_eccentricity(B_H, H_Megant)
    e_0 = REDUCTION.value(series, "e_0")
    e_span = REDUCTION.value(series, "e_span")
    return minimum(narrow=one, wide=(e_0 - e) / e_span)


@clause(ETA, "Annex 5, 1(a)(iii) and 1(b)(ii)", falls="B_H")
def aluminium_capacity(
    size: Size, torsionally_fixed: YesNo, B_H: Length | None = None
) -> AluminiumCapacity:
    """Failure of the connector plates and clamping jaws. A header that is not fixed needs B_H."""
    if torsionally_fixed == "yes":
        F_2_KCC_Rk = ALUMINIUM.value(size, "F_2_KCC_Rk_fixed")
    else:
        F_2_free = ALUMINIUM.optional(size, "F_2_KCC_Rk_free")
        if F_2_free is None:
            refuse(
                "torsionally_fixed",
                torsionally_fixed,
                f"is not covered: {size} has no F_2,KCC,Rk for such a header",
                "Annex 5, series 150",
            )
        B_H = needed("B_H", B_H, "for a header that is not fixed against torsion")
        f_R2 = header_reduction(size, B_H)
        if f_R2 < 1:
            finding("megant-f-r2-reach")
        F_2_KCC_Rk = F_2_free * f_R2
    return AluminiumCapacity(
        F_1_KCC_Rk=ALUMINIUM.value(size, "F_1_KCC_Rk"),
        F_2_KCC_Rk=F_2_KCC_Rk,
        F_4_KCC_Rk=ALUMINIUM.value(size, "F_4_KCC_Rk"),
    )


@clause(ETA, "Annex 5, 1(a)(ii)", symbol="F_t_Rk", rises="n_90")
def horizontal_screw_tension(n_90: Count) -> Capacity:
    """Tensile failure of one member's horizontal screws under F_1."""
    f_tens = SCREW.value("8 x L", "f_tens_k")
    return n_90 * f_tens


@clause(ETA, "Annex 1 and Annex 5, 1(b)(i)", symbol="F_2_scr_Rk")
def inclined_screw_tension(size: Size) -> Capacity:
    """F_2 at which the 45° screws break: the formula of 1(b)(i) with their tensile strength.

    The ETA does not ask for this. EN 1995-1-1 8.7.2(1) does, and long screws in dense timber break
    before they pull out.
    """
    screws = screw_counts(size)
    n_45 = screws.n_45 if screws.n_45_jaw is None else screws.n_45 + screws.n_45_jaw
    f_tens = SCREW.value("8 x L", "f_tens_k")
    return insertion_capacity(n_45, f_tens)


@clause(ETA, "Annex 5, 1(b)(iii)", symbol="F_t_Rk", rises="n_rods d_B f_u_b")
def rod_tension(
    n_rods: Count,
    d_B: RodDiameter,
    f_u_b: Annotated[Stress, Range(maximum="800 N/mm^2", place="1.5, property class 8.8")] = 800
    * MPa,
) -> Capacity:
    """Tensile failure of the threaded rods, which are of property class 8.8."""
    k_2 = number(0.9)
    A_s = 157 * mm**2 if d_B == 16 * mm else 245 * mm**2
    return n_rods * k_2 * f_u_b * A_s


@clause(ETA, "Annex 5, 1(b)(iv)", symbol="F_tau_Rk", rises="n_rods d_B t_thread")
def thread_stripping(n_rods: Count, d_B: RodDiameter, t_thread: Length) -> Capacity:
    """Failure of the rods' thread in the bottom clamping jaw.

    Take the length of thread from Annex 2, whose drawings the text available lacks.
    """
    R_p02_k = 240 * MPa
    beta_M = number(0.4)
    A_M = n_rods * d_B * t_thread * pi
    return R_p02_k * A_M * beta_M
