"""Section 2: the timber and the service classes that every product is assessed for."""

from typing import Literal, TypeAlias

from etaref.core import Quantity, kg_m3, needed, note, refuse
from etaref.standards import ec5

ScrewSteel: TypeAlias = Literal["carbon", "stainless"]


def require_softwood(name: str, timber: str) -> None:
    """Refuse a hardwood class."""
    if ec5.CLASSES.text(timber, "wood") != "softwood":
        refuse(name, timber, "is not covered: the timber must be softwood", "2")


def warn_if_dense(rho_k: Quantity) -> None:
    """Say so when a density is that of no softwood class. The text sets no limit in figures."""
    if rho_k > 440 * kg_m3:
        note("No softwood class has a density above 440 kg/m³, and hardwood is not covered (2).")


def require_suitable_screws(
    service_class: str, screw_steel: str, **properties: Quantity | None
) -> None:
    """Refuse carbon steel in service class 3, and stainless steel without its own properties."""
    if screw_steel == "stainless":
        for name, value in properties.items():
            needed(name, value, "for stainless screws: the defaults are those of carbon steel")
    elif service_class == "3":
        refuse("service_class", service_class, "needs screw_steel = stainless", "3.6")
