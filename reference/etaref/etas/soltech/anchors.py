"""The moments that shear puts on the anchors, which the ETA leaves to the designer."""

from typing import Annotated, NamedTuple

from etaref.core import Length, Load, MomentLoad, N, Safe, clause, finding, mm, refuse
from etaref.etas.soltech.document import ETA
from etaref.etas.soltech.products import B1_3, INDEX, Product


class AnchorMoments(NamedTuple):
    """Each shear force's height above the foundation, and its moment there."""

    e_X: Annotated[Length, Safe.HIGHER]
    e_Y: Annotated[Length, Safe.HIGHER]
    M_F_X: MomentLoad
    M_F_Y: MomentLoad


@clause(ETA, "Annex B.1, Table B1.3", rises={"M_F_X": "F_X_Ed", "M_F_Y": "F_Y_Ed"})
def column_base_anchors(
    product: Product, F_X_Ed: Load = 0 * N, F_Y_Ed: Load = 0 * N
) -> AnchorMoments:
    """Eccentricities of the shear forces on a column base, and their moments at its underside."""
    row = INDEX.text(product, "B1.3")
    if not row:
        refuse(
            "product", product, "has no eccentricities: see the finding soltech-b13-missing-rows"
        )
    if row != product:
        finding("soltech-product-names")
    e_X = B1_3.value(row, "e_X")
    e_Y = B1_3.value(row, "e_Y")
    return AnchorMoments(e_X=e_X, e_Y=e_Y, M_F_X=F_X_Ed * e_X, M_F_Y=F_Y_Ed * e_Y)


@clause(ETA, "Annex B.2, anchors", symbol="M_Ed", rises="F_Ed")
def airtech_anchors(F_Ed: Load) -> MomentLoad:
    """Moment at the underside of a base curb from the shear, in X or in Y, on a length of it."""
    return F_Ed * (115 * mm)
