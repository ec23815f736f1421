"""Answer requests: a line of JSON on standard input gets a line of JSON on standard output."""

import sys
from argparse import ArgumentParser, Namespace

from etaref.conformance.serving import answers


def arguments(parser: ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.epilog = (
        'A request: {"id": "1", "calculation": "ec5.timber", "inputs": {"timber": "C24"}}'
    )


def run(_options: Namespace) -> int:
    """Run the command."""
    for answer in answers(sys.stdin.buffer):
        sys.stdout.write(answer + "\n")
        sys.stdout.flush()
    return 0
