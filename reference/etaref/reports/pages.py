"""The templates of the HTML reports. Whatever goes into one is escaped unless it is marked."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from etaref.reports.safe_text import visible
from etaref.version import __version__

DISCLAIMER = (
    "etaref is not issued or endorsed by an assessment body or a manufacturer. The ETA governs."
)


@cache
def _environment() -> Environment:
    return Environment(
        loader=PackageLoader("etaref.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def render(template: str, **content: object) -> str:
    """Fill a template."""
    return visible(
        _environment()
        .get_template(template)
        .render(version=__version__, disclaimer=DISCLAIMER, **content)
    )
