"""Annex A: the types, their screws, and the minimum spacings and distances."""

from typing import Annotated, NamedTuple, TypeAlias

from etaref.core import (
    Among,
    Choice,
    Length,
    MinimumLength,
    Range,
    clause,
    deg,
    finding,
    mm,
    needed,
    refuse,
    require_at_least,
    sin,
    table,
)
from etaref.etas.tjoint.document import ETA

TYPES = table("tjoint", "types")
MATERIALS = table("tjoint", "K")

D40 = "D40/W30"

Type: TypeAlias = Annotated[str, Choice(TYPES.rows)]
AnyType: TypeAlias = Annotated[str, Choice(lambda: [*TYPES.rows(), D40])]
Material: TypeAlias = Annotated[str, Choice(MATERIALS.rows)]
ScrewDiameter: TypeAlias = Annotated[Length, Among(("6 mm", "8 mm", "10 mm", "12 mm"), "Annex A")]
ScrewLength: TypeAlias = Annotated[Length, Range("120 mm", "400 mm", "Annex A")]


class Distances(NamedTuple):
    """Spacings, end distances and edge distances, as in EN 1995-1-1 Figure 8.7."""

    a_1: MinimumLength
    a_2: MinimumLength
    a_3_t: MinimumLength
    a_3_c: MinimumLength
    a_4_t: MinimumLength
    a_4_c: MinimumLength


@clause(ETA, "Annex A, minimum spacings and distances", rises="l_8")
def minimum_distances(type: AnyType, l_8: ScrewLength | None = None) -> Distances:
    """The least spacings and distances. Those of D40/W30 depend on its 8 mm screws."""
    if type == D40:
        l_8 = needed("l_8", l_8, "for D40/W30")
        finding("tjoint-d40-distances")
        spacing = 2 * l_8 * sin(30 * deg) + 40 * mm
        loaded = 30 * mm
        unloaded = l_8 * sin(30 * deg) + 20 * mm
    else:
        D = TYPES.value(type, "D")
        spacing = 2 * D
        loaded = 2 * D
        unloaded = 1.2 * D
    return Distances(
        a_1=spacing, a_2=spacing, a_3_t=loaded, a_3_c=unloaded, a_4_t=loaded, a_4_c=unloaded
    )


@clause(ETA, "Annex A, minimum spacings and distances", symbol="distances")
def check_distances(
    type: AnyType,
    l_8: ScrewLength | None = None,
    a_1: Length | None = None,
    a_2: Length | None = None,
    a_3_t: Length | None = None,
    a_3_c: Length | None = None,
    a_4_t: Length | None = None,
    a_4_c: Length | None = None,
) -> str:
    """Refuse each of the given spacings and distances that is below its minimum."""
    least = minimum_distances(type, l_8)
    if a_1 is not None:
        require_at_least("a_1", a_1, least.a_1, "Annex A", _rule(type, "2·D"))
    if a_2 is not None:
        require_at_least("a_2", a_2, least.a_2, "Annex A", _rule(type, "2·D"))
    if a_3_t is not None:
        require_at_least("a_3_t", a_3_t, least.a_3_t, "Annex A", _rule(type, "2·D"))
    if a_3_c is not None:
        require_at_least("a_3_c", a_3_c, least.a_3_c, "Annex A", _rule(type, "1.2·D"))
    if a_4_t is not None:
        require_at_least("a_4_t", a_4_t, least.a_4_t, "Annex A", _rule(type, "2·D"))
    if a_4_c is not None:
        require_at_least("a_4_c", a_4_c, least.a_4_c, "Annex A", _rule(type, "1.2·D"))
    return "met"


def _rule(type: str, rule: str) -> str:
    return "" if type == D40 else rule


def require_screw(type: str, d: Length) -> None:
    """Refuse a screw that does not fit the connector's hole."""
    fitting = TYPES.text(type, "screws").split()
    if all(d != int(diameter) * mm for diameter in fitting):
        refuse("d", d, f"does not fit {type}, which takes {' or '.join(fitting)} mm", "Annex A")
