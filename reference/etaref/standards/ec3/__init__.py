"""EN 1993-1-1, as far as the ETAs borrow from it."""

from etaref.standards.ec3.buckling import buckling_reduction, relative_slenderness
from etaref.standards.ec3.threads import stress_area

__all__ = ["buckling_reduction", "relative_slenderness", "stress_area"]
