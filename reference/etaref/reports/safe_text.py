"""Users' text, kept from acting on what displays it."""

import re

# Control characters, the marks that reorder text, lone surrogates, and what XML forbids.
_ACTIVE = re.compile(
    r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def visible(text: str) -> str:
    r"""Write characters that a terminal would obey, or XML reject, as ``\x1b`` and the like."""
    return _ACTIVE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def one_line(text: str) -> str:
    """As :func:`visible`, and with no line break that could pass for a line of our own."""
    return visible(text).replace("\n", "\\n")
