"""Metric threads."""

from typing import Annotated

from etaref.core import Area, Choice, Safe, clause, table
from etaref.standards.ec3.document import EC3

STRESS_AREAS = table("ec3", "stress-areas")


@clause(EC3, "EN ISO 898-1", symbol="A_s")
def stress_area(thread: Annotated[str, Choice(STRESS_AREAS.rows)]) -> Annotated[Area, Safe.LOWER]:
    """Tensile stress area of a bolt or threaded rod."""
    return STRESS_AREAS.value(thread, "A_s")
