"""The connectors of Annexes A and E, and their tables."""

from typing import Annotated, TypeAlias

from etaref.core import Choice, Quantity, table

TABLE_2 = table("ideefix", "2")
TABLE_4 = table("ideefix", "4")
CONNECTORS = table("ideefix", "connectors")
DWD_SIZES = table("ideefix", "E-sizes")

ConnectorType: TypeAlias = Annotated[str, Choice(CONNECTORS.rows)]
Size: TypeAlias = Annotated[str, Choice(DWD_SIZES.rows)]


def diameter_row(diameter: Quantity) -> str:
    """The name of a diameter's row in a table, such as ``30 mm``."""
    return f"{round(float(diameter.m_as('mm')))} mm"


def bolt_thread(connector: str) -> str:
    """The thread of a connector's bolt, such as ``M16``."""
    return f"M{CONNECTORS.text(connector, 'd_bolt')}"
