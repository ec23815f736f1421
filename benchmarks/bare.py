"""The baseline of the speed benchmark: the same formulas in bare mpmath, on the same CSV.

It knows each column's place and unit, checks no range, and only counts the rows that agree.
"""

import csv
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from mpmath import cos, mp, mpf, pi, radians, sin, sqrt, tan

mp.dps = 50

DENSITIES = {"C16": 310, "C24": 350, "C30": 380, "GL24h": 385, "GL28h": 425}
JOINTS = {"D35/W45": (35, 16, 45), "D35/W30": (35, 16, 30), "D30/W30": (30, 16, 30)}
C = {
    text: mpf(text)
    for text in [
        "0.005",
        "0.01",
        "0.015",
        "0.082",
        "0.09",
        "0.3",
        "0.5",
        "0.75",
        "0.8",
        "1.35",
        "2.3",
        "2.6",
    ]
}


def steel_dowel(_arrangement: str, timber: str, *numbers: str) -> Any:
    """A dowel between thick outer plates."""
    f_u, d, t, _t_plate, alpha = map(mpf, numbers)
    alpha = radians(alpha)
    k_90 = C["1.35"] + C["0.015"] * d
    f_h = (
        C["0.082"]
        * (1 - C["0.01"] * d)
        * DENSITIES[timber]
        / (k_90 * sin(alpha) ** 2 + cos(alpha) ** 2)
    )
    return min(C["0.5"] * f_h * t * d, C["2.3"] * sqrt(C["0.3"] * f_u * d ** C["2.6"] * f_h * d))


def joint(type: str, _direction: str, _material: str, *numbers: str) -> Any:
    """A T-JOINT in softwood, parallel to the grain."""
    rho, F_ax, a_3_t = map(mpf, numbers)
    D, h_e, degrees = JOINTS[type]
    alpha, rho = radians(degrees), min(rho, mpf(730))
    return min(
        F_ax * cos(alpha),
        12 * D**2 / tan(alpha) * (rho / 350) ** C["0.8"],
        C["0.09"] * rho * D * h_e,
        20 * (a_3_t * (2 * h_e + D) - pi * D**2 / 8) ** C["0.75"],
    )


FORMULAS: dict[str, Callable[..., Any]] = {"ec5.steel_dowel": steel_dowel, "tjoint.capacity": joint}

if __name__ == "__main__":
    with Path(sys.argv[1]).open(newline="", encoding="utf-8") as file:
        rows = csv.reader(file)
        next(rows)
        results = ((FORMULAS[name](*inputs), mpf(claim)) for name, *inputs, claim in rows)
        print(sum(abs(claim - result) <= C["0.005"] * result for result, claim in results), "agree")
