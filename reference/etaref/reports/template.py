"""A results file with well-chosen inputs, and empty columns for another program's outputs."""

import csv
import io
from collections.abc import Sequence

from etaref.conformance.coverage import probes
from etaref.core.calculation import Calculation
from etaref.core.errors import OutOfScope
from etaref.core.numbers import decimal_text
from etaref.core.parameters import Parameter
from etaref.core.units import Quantity

Cell = str | float | None


def _heading(parameter: Parameter) -> str:
    unit = parameter.kind.unit if parameter.kind else "1"
    return parameter.name if unit == "1" else f"{parameter.name} [{unit}]"


def _cell(value: object) -> Cell:
    if isinstance(value, Quantity):
        return float(decimal_text(value.magnitude, 15))
    if isinstance(value, tuple):
        return "; ".join(decimal_text(item.magnitude, 15) for item in value)
    return None if value is None else str(value)


def table(calculation: Calculation, refusals: bool) -> tuple[list[str], list[list[Cell]]]:
    """The header and the rows. A row's id says which mistake it is there to catch."""
    chosen = [
        probe
        for probe in probes(calculation)
        if probe.path.outcome or (refusals and isinstance(probe.path.refusal, OutOfScope))
    ]
    inputs = [
        p for name, p in calculation.inputs.items() if any(name in c.path.inputs for c in chosen)
    ]
    header = ["id", "calculation", *map(_heading, (*inputs, *calculation.outputs.values()))]
    rows: list[list[Cell]] = [
        [
            f"{number}: {probe.purpose.partition(';')[0].partition(', among')[0]}",
            calculation.id,
            *(_cell(probe.path.inputs.get(parameter.name)) for parameter in inputs),
            *[None] * len(calculation.outputs),
        ]
        for number, probe in enumerate(chosen, 1)
    ]
    return header, rows


def as_csv(header: Sequence[str], rows: Sequence[Sequence[Cell]]) -> str:
    """Commas between the cells, and decimal points."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([f"{c:.15g}" if isinstance(c, float) else c for c in row] for row in rows)
    return text.getvalue()
