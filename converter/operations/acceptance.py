"""What a job on a register must be told to accept before it changes anything."""

from collections import Counter
from collections.abc import Iterable

from converter.errors import UsageError
from converter.findings import Finding, to_accept
from converter.names import suggesting
from converter.wording import Message, Option, Typed
from converter.wording.catalogue import CODES


class Acceptance:
    def __init__(self, codes: Iterable[str], *, yes: bool) -> None:
        """`yes` accepts every code."""
        self._codes = frozenset(map(_known, [codes] if isinstance(codes, str) else codes))
        self._yes = yes

    def missing(self, findings: Iterable[Finding]) -> dict[str, int]:
        """How many findings still need to be accepted, by code."""
        codes = (finding.code for finding in to_accept(findings))
        return {} if self._yes else dict(Counter(c for c in codes if c not in self._codes))


def _known(typed: str) -> str:
    """An error's code is allowed, since some errors are warnings in milder cases."""
    code = typed.strip().lower()
    if code not in CODES:
        reason = suggesting(Message("that is not a warning's code"), typed, CODES, 0.6)
        raise UsageError(
            Message("{option}: {reason}.", option=Option("accept", Typed(typed)), reason=reason)
        )
    return code
