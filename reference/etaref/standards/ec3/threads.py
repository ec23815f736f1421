"""Bolts and rods with metric threads."""

from typing import Annotated

from etaref.core import Area, Capacity, Choice, PartialFactor, Safe, Stress, clause, table
from etaref.standards.ec3.document import EC3

STRESS_AREAS = table("ec3", "stress-areas")


@clause(EC3, "EN ISO 898-1", symbol="A_s")
def stress_area(thread: Annotated[str, Choice(STRESS_AREAS.rows)]) -> Annotated[Area, Safe.LOWER]:
    """Tensile stress area of a bolt or threaded rod."""
    return STRESS_AREAS.value(thread, "A_s")


@clause(EC3, "EN 1993-1-8, Table 3.4", symbol="F_t_Rd", rises="f_ub A_s", falls="gamma_M2")
def bolt_tension(f_ub: Stress, A_s: Area, gamma_M2: PartialFactor) -> Capacity:
    """Design resistance to tension of a bolt that is not countersunk."""
    return 0.9 * f_ub * A_s / gamma_M2
