"""The ETA that this package implements."""

from etaref.core import Document

ETA = Document("megant", "ETA-15/0667", "KNAPP MEGANT connectors", "2019-07-22")
