"""Show a calculation's inputs, ranges, formula and source, or a finding."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from etaref.cli.output import say, say_json
from etaref.core import oracles
from etaref.core.errors import UsageError, quoted, suggestion
from etaref.core.registry import calculations
from etaref.reports.catalogue import calculation_lines, calculation_record, finding_lines


def arguments(parser: ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("id", metavar="ID", help="of a calculation or a finding")
    parser.add_argument("--json", action="store_true")


def run(options: Namespace) -> int:
    """Run the command."""
    known = {calculation.id: calculation for calculation in calculations()}
    findings = oracles.findings()
    if options.id in known:
        record, lines = calculation_record(known[options.id]), calculation_lines(known[options.id])
    elif options.id in findings:
        record, lines = asdict(findings[options.id]), finding_lines(findings[options.id])
    else:
        hint = suggestion(options.id, [*known, *findings])
        raise UsageError(f"There is no calculation or finding {quoted(options.id)}.{hint}")
    if options.json:
        say_json(record)
    else:
        say(lines)
    return 0
