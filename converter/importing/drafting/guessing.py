"""Guesses which column holds which key, from the words of the headings."""

import re
from collections.abc import Sequence

from converter.importing.maps.key_paths import notice_paths
from converter.importing.table.rows import words_in
from converter.specification.files import read_toml


def guess_columns(headings: Sequence[str]) -> dict[str, str]:
    """The heading for each key path. A heading serves one key, and a tie is no guess."""
    facts = read_toml("headings")
    guesses = {heading: heading for heading in headings if heading in notice_paths()}
    fits: dict[str, dict[str, tuple[int, int]]] = {path: {} for path in facts["keys"]}
    for heading in headings:
        words = _words(heading)
        if heading in guesses or headings.count(heading) > 1 or words & set(facts["far_end"]):
            continue
        scores = {
            path: max(sizes)
            for path, phrases in facts["keys"].items()
            if (sizes := [len(own) for own in map(_words, phrases) if own <= words])
        }
        if scores:
            path = max(scores, key=scores.__getitem__)
            fits[path][heading] = scores[path], -len(words)
    for path, scored in fits.items():
        best = [heading for heading, score in scored.items() if score == max(scored.values())]
        if len(best) == 1:
            guesses.setdefault(path, best[0])
    return guesses


def _words(heading: str) -> set[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading).replace(".", "")
    return set(words_in(spaced))
