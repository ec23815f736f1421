"""Eurocode 3, as far as the ETAs borrow from it."""

from etaref.standards.ec3.buckling import buckling_reduction, relative_slenderness
from etaref.standards.ec3.threads import bolt_tension, stress_area

__all__ = ["bolt_tension", "buckling_reduction", "relative_slenderness", "stress_area"]
