"""Cuts long lists short for the app, so that no reply to its page is large. Totals are kept."""

from collections.abc import Sequence
from dataclasses import replace

from converter.review.results import Cause, Changes, Review

MOST_ROWS = 200
_MOST_FINDINGS = 2000


def bounded(review: Review) -> Review:
    return replace(
        review,
        notices=review.notices[:MOST_ROWS],
        causes=bounded_causes(review.causes),
        changes=review.changes and bounded_changes(review.changes),
    )


def bounded_causes(causes: Sequence[Cause]) -> list[Cause]:
    """Every cause, with an equal share of the findings."""
    share = max(1, _MOST_FINDINGS // max(1, len(causes)))
    return [replace(cause, findings=cause.findings[:share]) for cause in causes]


def bounded_changes(changes: Changes) -> Changes:
    return replace(
        changes,
        suppressions=changes.suppressions[:_MOST_FINDINGS],
        withdrawals=changes.withdrawals[:_MOST_FINDINGS],
        modifications=changes.modifications[:MOST_ROWS],
        additions=changes.additions[:_MOST_FINDINGS],
    )
