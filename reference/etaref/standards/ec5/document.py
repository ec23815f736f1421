"""The standard that this package implements parts of."""

from etaref.core import Document

EC5 = Document("ec5", "EN 1995-1-1", "Eurocode 5, with EN 338 and EN 14080", "2004+A2:2014")
