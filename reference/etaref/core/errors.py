"""What is raised instead of a number that we cannot stand behind."""

from collections.abc import Iterable


class EtarefError(ValueError):
    """Anything that is the caller's to mend. Its text names the cause."""


class UsageError(EtarefError):
    """A call or a file that cannot be understood at all."""


class Refusal(EtarefError):
    """A calculation gives no result because of one input."""

    def __init__(self, input: str, problem: str, value: object = None) -> None:
        super().__init__(input, problem)
        self.input = input
        self.problem = problem
        self.value = value
        """The offending object, by which a calling clause recognises it as its own input."""

    @property
    def reason(self) -> str:
        """The whole sentence: what, why and where."""
        return f"{self.input} {self.problem}"

    def __str__(self) -> str:
        return self.reason


class OutOfScope(Refusal):
    """The input is understood, and the document does not cover it."""


class BadInput(Refusal):
    """The input cannot be understood: no unit, a wrong dimension, an unknown choice."""


class BadCall(BadInput):
    """An input is missing, or the calculation has none of that name."""


def quoted(text: object, limit: int = 60) -> str:
    """Quote users' text for a message: short, and with control characters made visible."""
    shown = text if isinstance(text, str) else f"<{type(text).__name__}>"
    if isinstance(text, bool | float) or text is None:
        shown = str(text)
    return repr(shown if len(shown) <= limit else shown[:limit] + "…")


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known name that ``word`` is most likely a misspelling of."""
    from difflib import get_close_matches

    folded = {name.casefold(): name for name in known}
    matches = get_close_matches(word[:100].casefold(), folded, n=1, cutoff=0.55)
    return folded[matches[0]] if matches else None


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest name, or nothing. It starts with a space."""
    match = nearest(word, known)
    return f" Did you mean {match}?" if match else ""
