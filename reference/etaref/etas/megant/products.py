"""Annexes 1 and 2: the sizes of the connector, and their screws and rods."""

from typing import Annotated, Literal, NamedTuple, TypeAlias

from etaref.core import Among, Choice, Count, Length, Range, clause, needed, table, unwanted
from etaref.etas.megant.document import ETA

SCREW = table("megant", "A1-screw")
FASTENERS = table("megant", "A2-fasteners")
FITTED = table("megant", "fitted-screws")
SERIES = table("megant", "A5-series")
SIZES = table("megant", "sizes")

Size: TypeAlias = Annotated[str, Choice(SIZES.rows)]
Series: TypeAlias = Annotated[str, Choice(SERIES.rows)]
Member: TypeAlias = Literal["joist", "header"]
ScrewLength: TypeAlias = Annotated[Length, Range("80 mm", "240 mm", "Annex 1")]
ScrewDiameter: TypeAlias = Annotated[Length, Among(("8 mm",), "Annex 1")]
RodDiameter: TypeAlias = Annotated[Length, Among(("16 mm", "20 mm"), "1.5")]


def series_of(size: str) -> str:
    """``60``, ``100`` or ``150``: the connector's width."""
    return size.split("x")[1]


def height_of(size: str) -> str:
    """The first number of a size's name."""
    return size.split("x")[0]


class ScrewCounts(NamedTuple):
    """The screws that carry load in one member. Only 1030x150x50 SL has 45° screws in its jaw."""

    n_90: Count
    n_45: Count
    n_45_jaw: Count | None


class Rods(NamedTuple):
    """The threaded rods that join the two clamping jaws."""

    n: Count
    d: Length


@clause(ETA, "Annex 2")
def screw_counts(size: Size) -> ScrewCounts:
    """Number of screws in the joist, and as many in the header.

    For 550x100x40 and series 150 the text available has lost them, so they are fitted to Annex 5.
    """
    if size in FASTENERS.cells:
        return ScrewCounts(
            n_90=FASTENERS.value(size, "n_90"), n_45=FASTENERS.value(size, "n_45"), n_45_jaw=None
        )
    return ScrewCounts(
        n_90=FITTED.value(size, "n_90"),
        n_45=FITTED.value(size, "n_45"),
        n_45_jaw=FITTED.optional(size, "n_45_jaw"),
    )


@clause(ETA, "Annex 2")
def threaded_rods(size: Size, n_rods: Count | None = None, d_B: RodDiameter | None = None) -> Rods:
    """Number and diameter of the threaded rods.

    For 550x100x40 and series 150 the text available has lost them: give both, from Annex 2.
    """
    if size in FASTENERS.cells:
        unwanted("n_rods", n_rods, f"for {size}, whose rods Annex 2 states")
        unwanted("d_B", d_B, f"for {size}, whose rods Annex 2 states")
        return Rods(n=FASTENERS.value(size, "n_rods"), d=FASTENERS.value(size, "d_B"))
    lost = f"for {size}: take it from Annex 2, whose drawings the text available lacks"
    return Rods(n=needed("n_rods", n_rods, lost), d=needed("d_B", d_B, lost))
