"""Builds records from lines, and goes on after a fault so that one run shows them all."""

import re
from collections.abc import Iterable, Iterator

from converter import limits
from converter.kinds.base import BLANKS
from converter.model import Item, Notice, Record, Section, file_fault, new_record
from converter.names import SECTION_NAME, TOP_SECTIONS, UNREADABLE, canonical_key
from converter.specification.dictionary import standard_spellings
from converter.wording import Listing, Message, Plural, Typed, Wording
from converter.wording.catalogue import Code

_TAG = re.compile(rf"<\s*(/?)\s*({SECTION_NAME})\s*>")
_END_OF_FILE_MARK = "\x1a"
_KEYS_REMEMBERED = 4096


class Parser:
    def __init__(self, file_name: str) -> None:
        self._file_name = file_name
        self._record: Record | None = None
        self._open: list[Section] = []
        self._finished: list[Record] = []
        self._previous: str | None = None
        """The name of the last record that was started."""
        self._keys: dict[str, str] = {}
        self._tags: dict[str, tuple[bool, str]] = {}
        """Keys and tags as they were typed before, since nearly every line repeats one."""
        self._skipped: list[int] = []
        self._line = 0
        self._nesting_is_broken = False

    def feed(self, lines: Iterable[str], first: int) -> list[Record]:
        """Take some lines, and return the records that they complete."""
        keys, tags, number = self._keys, self._tags, self._line
        items = self._open[-1].items if self._open else None
        for number, line in enumerate(lines, first):
            typed, equals, value = line.partition("=")
            if equals and items is not None and typed in keys:
                items.append(Item(keys[typed], value, number))
                continue
            self._line = number
            if items is not None and line in tags:
                closes, name = tags[line]
                (self._end if closes else self._start)(name)
            else:
                self._take(line)
            items = self._open[-1].items if self._open else None
        self._line = number
        self._check_size()
        finished, self._finished = self._finished, []
        return finished

    def close(self) -> Iterator[Record]:
        if self._record:
            self._break_nesting(
                Message(
                    "the file ends, but {unclosed}; it may be cut short", unclosed=self._unclosed()
                )
            )
            self._finish()
        yield from self._finished
        if self._skipped:
            message = Plural(
                "skipped {count} line of comment or prose ({lines}); t_remarks keeps a note",
                "skipped {count} lines of comment or prose ({lines}); t_remarks keeps a note",
                len(self._skipped),
                lines=Listing(self._skipped, most=8),
            )
            yield file_fault(Code.SKIPPED_TEXT, message, self._skipped[0])

    def _take(self, line: str) -> None:
        bare = line.strip(BLANKS + _END_OF_FILE_MARK)
        if not bare:
            return
        tag = _TAG.fullmatch(bare)
        if bare[0] in ";#" or (not self._record and self._is_prose(bare, tag)):
            self._skipped.append(self._line)
        elif tag:
            if len(self._tags) < _KEYS_REMEMBERED:
                self._tags[line] = bool(tag[1]), tag[2].upper()
            (self._end if tag[1] else self._start)(tag[2].upper())
        else:
            self._add_item(line, bare)

    def _is_prose(self, bare: str, tag: re.Match[str] | None) -> bool:
        if self._previous not in (None, "TAIL"):
            return False
        if tag:
            return self._previous is None and tag[2].upper() not in TOP_SECTIONS
        return not (bare.lower().startswith(("t_", "<notice", "<head>")) and bare.count("="))

    def _add_item(self, line: str, bare: str) -> None:
        typed, equals, value = line.partition("=")
        key = canonical_key(typed.strip(BLANKS))
        if not self._record:
            self._start_without_tag(bare)
        if equals and key and bare[0] != "<":
            if len(self._keys) < _KEYS_REMEMBERED:
                self._keys[typed] = key
            self._open[-1].items.append(Item(key, value, self._line))
            return
        item = Item(UNREADABLE, bare, self._line)
        self._open[-1].items.append(item)
        message = Message(
            '"{text}" is neither key=value nor one <TAG>; correct or remove it', text=Typed(bare)
        )
        if bare[0] == "<" or self._open[0].place == self._line:
            self._break_nesting(message, item)
        elif self._record:
            self._record.damage(Code.SYNTAX, message, self._line, unreadable=item)

    def _start(self, name: str) -> None:
        if self._record and name in TOP_SECTIONS:
            self._break_nesting(
                Message(
                    "<{name}> starts, but {unclosed}; add it", name=name, unclosed=self._unclosed()
                )
            )
            self._finish()
        if self._record:
            section = Section(name, self._line)
            self._open[-1].sections.append(section)
            self._open.append(section)
            if len(self._open) > limits.NESTING_DEPTH:
                limits.check_shape(f"{self._file_name}:{self._line}", depth=len(self._open))
        else:
            self._record, self._previous = new_record(name, self._line), name
            self._open.append(self._record)

    def _start_without_tag(self, text: str) -> None:
        name = "NOTICE" if self._previous else "HEAD"
        self._start(name)
        self._break_nesting(
            Message(
                '"{text}" is outside any section; remove it, or add a start tag',
                text=Typed(text),
            )
        )
        if isinstance(self._record, Notice):
            self._record.stray = True

    def _end(self, name: str) -> None:
        if not self._record:
            message = Message("</{name}> closes nothing; remove it", name=name)
            self._finished.append(file_fault(Code.SYNTAX, message, self._line))
            return
        if self._open[-1].name == name or _standard(self._open[-1].name) == _standard(name):
            self._open.pop()
        else:
            self._end_crossed(name)
        if not self._open:
            self._finish()

    def _end_crossed(self, name: str) -> None:
        names = [section.name for section in self._open]
        if name in names or name in TOP_SECTIONS:
            self._break_nesting(
                Message(
                    "</{name}> appears, but {unclosed}; add it",
                    name=name,
                    unclosed=self._unclosed(),
                )
            )
            del self._open[names.index(name) if name in names else 0 :]
            if name == "TAIL":
                self._adopt_as_tail()
        else:
            self._break_nesting(
                Message(
                    "</{name}> has no <{name}> before it, and {unclosed}",
                    name=name,
                    unclosed=self._unclosed(),
                )
            )

    def _adopt_as_tail(self) -> None:
        """Make TAIL of keys that had no start tag, and so were taken for a notice."""
        record = self._record
        if isinstance(record, Notice) and record.stray:
            self._record = Record(
                "TAIL",
                record.place,
                record.items,
                record.sections,
                faults=record.faults,
                damaged=True,
            )
            self._previous = "TAIL"

    def _unclosed(self) -> Wording:
        section = self._open[-1]
        return Message(
            "<{name}> of line {line} has no </{name}>", name=section.name, line=str(section.place)
        )

    def _break_nesting(self, message: Wording, unreadable: Item | None = None) -> None:
        """Report the first fault of a record's tags; the others follow from it."""
        if self._record and not self._nesting_is_broken:
            self._record.damage(Code.SYNTAX, message, self._line, self._open[-1].name, unreadable)
        self._nesting_is_broken = True

    def _finish(self) -> None:
        if record := self._record:
            self._check_size()
            if isinstance(record, Notice) and record.stray:
                record.stray = not record.has("t_notice_type")
            self._finished.append(record)
        self._record, self._nesting_is_broken = None, False
        self._open.clear()

    def _check_size(self) -> None:
        record = self._record
        start = record.place if record and isinstance(record.place, int) else self._line
        if record and self._line - start > limits.VALUES_IN_NOTICE:
            values = sum(1 + len(section.items) for section in record.walk())
            limits.check_shape(f"{self._file_name}:{start}", values=values)


def _standard(name: str) -> str:
    return standard_spellings().get(name, name)
