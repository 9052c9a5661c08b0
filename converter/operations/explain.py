"""Looks up a key, a section, a finding, a code of a list, or ordinary words."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from converter.errors import Ge06Error
from converter.names import suggesting
from converter.operations import topics
from converter.operations.topics import Paragraphs, Topic
from converter.selection.conditions import folded
from converter.specification.dictionary import entries, kind_of, standard_spellings
from converter.specification.uses import uses_of
from converter.wording import Argument, Lines, Message, Plural, Term, Typed, Wording, say
from converter.wording.catalogue import CODES, Code

_SHORTEST_WORD = 3
_MOST_RELATED = 20


class Found(NamedTuple):
    answers: list[Topic]
    """The topics with exactly this name or label."""
    related: list[Topic]
    """Other topics that contain the words, the most likely first."""


def explain(name: str) -> str:
    """What `ge06 explain` prints. The wording may change between releases."""
    return str(explanation(name))


def explanation(name: str) -> Wording:
    """Each answer in full, and a line for each related topic."""
    answers, related = look_up(name)
    paragraphs: list[Wording] = [Paragraphs(topic.title, topic.text) for topic in answers]
    if related:
        titles = [topic.title for topic in related[:_MOST_RELATED]]
        if rest := len(related) - len(titles):
            titles.append(Plural("and {count} more", "and {count} more", rest))
        heading = Message("See also:") if answers else Message("Look up one of these:")
        paragraphs.append(topics.indented(heading, titles))
    return Paragraphs(*paragraphs)


def look_up(typed: str) -> Found:
    """Find the topics for what was typed, or raise `Ge06Error` with the nearest name."""
    bare = typed.strip().strip("<>[]").rpartition("/")[2].partition("@")[0]
    named = list(_by_name(bare))
    words = _words(named[0].name if named else typed)
    is_code = any(topic.name.isupper() for topic in named)
    labelled, in_label, in_text = ([], [], []) if is_code else _by_words(words)
    answers = named or labelled
    related = [*labelled, *in_label, *([] if named else in_text)]
    related = [topic for topic in related if topic not in answers]
    if len(related) == 1 and in_label and not answers:
        return Found(related, [])
    if answers or related:
        return Found(answers, related)
    message = Message(
        "{name} is not a key, a section or a code, and no description has that word",
        name=Typed(typed),
    )
    raise Ge06Error(
        Message("{clause}.", clause=suggesting(message, bare, [*entries(), *CODES], 0.6))
    )


def is_a_name(typed: str) -> bool:
    """Whether a topic has exactly this name."""
    return any(_by_name(typed))


def _by_name(name: str) -> Iterator[Topic]:
    if name.lower() == "category":
        name = Code.READ_AS_SECONDARY.slug
    if finding := CODES.get(name.lower()):
        yield topics.of_finding(finding)
    for candidate in (name.lower(), name.upper()):
        if (standard := standard_spellings().get(candidate, candidate)) in entries():
            yield topics.of_entry(standard)
    for (code, meaning), keys in _codes().items():
        if code.upper() == name.upper():
            yield topics.of_code(code, meaning, keys)
    if (emission := kind_of("t_emi_cls").read(name)).value:
        yield topics.of_emission(emission.text)


def _by_words(words: list[str]) -> tuple[list[Topic], list[Topic], list[Topic]]:
    """The topics whose label is the words, those whose label has them, and those whose text has."""
    labelled: list[Topic] = []
    in_label: list[Topic] = []
    in_text: list[Topic] = []
    if max(map(len, words), default=0) >= _SHORTEST_WORD:
        for topic, label, text in _index():
            if words in (_words(str(label)), _words(say(label))):
                labelled.append(topic)
            elif _has(words, Lines(topic.name.replace("_", " "), topic.name, label)):
                in_label.append(topic)
            elif _has(words, Lines(label, text)):
                in_text.append(topic)
    return labelled, in_label, in_text


@cache
def _index() -> list[tuple[Topic, Argument, Argument]]:
    """Every topic, with the label and the text in which words are sought."""
    index: list[tuple[Topic, Argument, Argument]] = [
        (topics.of_entry(name), Term(entry["label"]), Term(entry["description"]))
        for name, entry in entries().items()
    ]
    for (code, meaning), keys in _codes().items():
        index.append((topics.of_code(code, meaning, keys), Term(meaning), ""))
    return index + [(topics.of_finding(code), "", code.explanation) for code in Code]


@cache
def _codes() -> dict[tuple[str, str], list[str]]:
    """The keys that have each code, by the code and its meaning."""
    keys: dict[tuple[str, str], list[str]] = {}
    for name in entries():
        for pair in topics.codes_of(uses_of(name)).items():
            keys.setdefault(pair, []).append(name)
    return keys


def _has(words: list[str], text: Wording) -> bool:
    """Whether each word starts one of the text, in English or in the user's language."""
    present = _words(f"{text} {say(text)}")
    return all(any(other.startswith(word) for other in present) for word in words)


@lru_cache(maxsize=8192)
def _words(text: str) -> list[str]:
    """The words without case, accents or a plural s, and with polarize spelt polarise."""
    words = re.findall(r"\w+", folded(text).replace("iz", "is").replace(".", ""))
    return [word.removesuffix("s") if len(word) > _SHORTEST_WORD else word for word in words]
