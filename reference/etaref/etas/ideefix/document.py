"""The ETA that this package implements."""

from etaref.core import Document

ETA = Document("ideefix", "ETA-25/1026", "Eurotec IdeeFix, ZaFix and post bases", "2025-10-24")
