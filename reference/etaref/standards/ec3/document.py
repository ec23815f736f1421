"""The standard that this package implements parts of."""

from etaref.core import Document

EC3 = Document("ec3", "EN 1993-1-1", "Eurocode 3, with EN 1993-1-8 and EN ISO 898-1", "2005")
