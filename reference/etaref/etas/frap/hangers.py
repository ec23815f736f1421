"""Annex B: the capacity of a hanger from those of its nails and dowels."""

from typing import Annotated, Literal, NamedTuple, TypeAlias

from etaref.core import (
    Capacity,
    Choice,
    Count,
    Factor,
    Force,
    Length,
    Load,
    MomentLoad,
    clause,
    finding,
    governing,
    minimum,
    mm,
    sqrt,
    table,
)
from etaref.etas.frap.document import ETA

B_1 = table("frap", "B.1")

Type: TypeAlias = Annotated[
    str, Choice(B_1.rows, {"90 to header": "90-header", "90 to column": "90-column"})
]
Direction: TypeAlias = Literal["down", "up"]


class HangerCapacity(NamedTuple):
    """The capacity of a hanger, and the member in which it fails."""

    F_Z_Rk: Capacity
    mode: str


@clause(ETA, "Annex B.1", equation="B.1", symbol="F_H_Rk", rises="n_H k_H F_v_H_Rk F_ax_H_Rk")
def header_capacity(n_H: Count, k_H: Factor, F_v_H_Rk: Force, F_ax_H_Rk: Force) -> Capacity:
    """Capacity of the header's nails under shear and withdrawal together."""
    return 1 / sqrt((1 / (n_H * F_v_H_Rk)) ** 2 + (1 / (k_H * F_ax_H_Rk)) ** 2)


@clause(ETA, "Annex B.1", equation="B.1", rises="F_v_J_Rk F_v_H_Rk F_ax_H_Rk")
def capacity(
    type: Type, direction: Direction, F_v_J_Rk: Force, F_v_H_Rk: Force, F_ax_H_Rk: Force
) -> HangerCapacity:
    """Characteristic capacity of a hanger under a downward or upward force."""
    if type.startswith("90") and direction == "up":
        finding("frap-type-90-upward")
    n_J_ef = B_1.value(type, f"n_J_ef_{direction}")
    n_H = B_1.value(type, "n_H")
    k_H = B_1.value(type, f"k_H_{direction}")
    F_H_Rk = header_capacity(n_H, k_H, F_v_H_Rk, F_ax_H_Rk)
    F_Z_Rk = minimum(joist=n_J_ef * F_v_J_Rk, header=F_H_Rk)
    return HangerCapacity(F_Z_Rk=F_Z_Rk, mode=governing(F_Z_Rk))


@clause(ETA, "2 and 3.11", symbol="M_v", rises="F_d B_H")
def header_moment(F_d: Load, B_H: Length) -> MomentLoad:
    """The moment that twists a header with hangers on one side, or with unequal ones on both.

    It must be considered where the forces on the two sides differ by more than 20 %.
    """
    return F_d * (B_H / 2 + 40 * mm)
