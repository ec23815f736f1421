"""6.3.1: flexural buckling of a uniform member in compression."""

from typing import Annotated, TypeAlias

from etaref.core import (
    Choice,
    Factor,
    Length,
    MPa,
    Reduction,
    Safe,
    Stress,
    clause,
    minimum,
    one,
    pi,
    sqrt,
    table,
)
from etaref.standards.ec3.document import EC3

TABLE_6_1 = table("ec3", "6.1")

Slenderness: TypeAlias = Annotated[Factor, Safe.HIGHER]
Curve: TypeAlias = Annotated[str, Choice(TABLE_6_1.rows)]


@clause(EC3, "6.3.1.3", equation="6.50", symbol="lambda_bar", rises="L_cr f_y", falls="i")
def relative_slenderness(L_cr: Length, i: Length, f_y: Stress) -> Slenderness:
    """Non-dimensional slenderness of a steel member of class 1, 2 or 3."""
    E = 210000 * MPa
    lambda_1 = pi * sqrt(E / f_y)
    return L_cr / (i * lambda_1)


@clause(EC3, "6.3.1.2", equation="6.49", symbol="chi", falls="lambda_bar")
def buckling_reduction(lambda_bar: Slenderness, curve: Curve) -> Reduction:
    """Reduction factor for flexural buckling. Solid sections follow curve c (Table 6.2)."""
    alpha = TABLE_6_1.value(curve, "alpha")
    Phi = 0.5 * (1 + alpha * (lambda_bar - 0.2) + lambda_bar**2)
    return minimum(buckling=1 / (Phi + sqrt(Phi**2 - lambda_bar**2)), stocky=one)
