"""Writing to the terminal."""

import json
import sys
from collections.abc import Iterable

from etaref.reports.safe_text import visible


def say(lines: Iterable[str]) -> None:
    """Print lines of text."""
    for line in lines:
        sys.stdout.write(visible(line) + "\n")


def say_json(record: object) -> None:
    """Print one JSON document."""
    sys.stdout.write(json.dumps(record, indent=2) + "\n")


def complain(message: str) -> None:
    """Print an error or a refusal."""
    sys.stderr.write(f"etaref: {visible(message)}\n")
