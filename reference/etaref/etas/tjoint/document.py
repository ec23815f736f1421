"""The ETA that this package implements."""

from etaref.core import Document

ETA = Document("tjoint", "ETA-19/0628", "KNAPP T-JOINT connectors", "2025-01-24")
