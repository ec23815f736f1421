"""7.1 and 2.2.2: slip moduli."""

from typing import Literal

from etaref.core import Density, Length, Stiffness, clause, sqrt
from etaref.standards.ec5.document import EC5


@clause(EC5, "7.1, Table 7.1", symbol="K_ser", empirical=True, rises="rho_mean d")
def slip_modulus(
    fastener: Literal["dowel", "nail"],
    rho_mean: Density,
    d: Length,
    joint: Literal["timber", "steel"] = "timber",
) -> Stiffness:
    """Slip modulus per fastener and shear plane; twice as much against steel, by 7.1(3).

    ``dowel`` stands for dowels, bolts, screws and predrilled nails, ``nail`` for nails without
    predrilling.
    """
    K_timber = rho_mean**1.5 * d / 23 if fastener == "dowel" else rho_mean**1.5 * d**0.8 / 30
    return 2 * K_timber if joint == "steel" else K_timber


@clause(EC5, "7.1(2)", equation="7.1", symbol="rho_mean", rises="rho_mean_1 rho_mean_2")
def joint_density(rho_mean_1: Density, rho_mean_2: Density) -> Density:
    """The mean density of a joint between two different timbers."""
    return sqrt(rho_mean_1 * rho_mean_2)


@clause(EC5, "2.2.2(2)", equation="2.1", symbol="K_u", rises="K_ser")
def ultimate_slip_modulus(K_ser: Stiffness) -> Stiffness:
    """Slip modulus for the ultimate limit state."""
    return 2 * K_ser / 3
