"""The ETA that this package implements."""

from etaref.core import Document

ETA = Document(
    "soltech", "ETA-22/0754", "Soltech column bases and AIRTECH base curbs", "2022-12-02"
)
