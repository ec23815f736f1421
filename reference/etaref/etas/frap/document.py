"""The ETA that this package implements."""

from etaref.core import Document

ETA = Document("frap", "ETA-13/0348", "FraP concealed beam hangers", "2018-05-28")
