"""The usual mistakes in a pair of coordinates, and how to undo them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from converter.geometry import Position
from converter.kinds.coordinates import FULL_WIDTHS, with_seconds
from converter.model import Coordinate
from converter.validation.rules.plausibility.parts import COORDINATES, Part
from converter.wording import Listing, Message, Wording


class Correction(NamedTuple):
    mistake: Wording
    """A clause that starts with "if"."""
    texts: dict[str, str]
    """The coordinates that change."""

    @property
    def key(self) -> str:
        return next(iter(self.texts))

    @property
    def remedy(self) -> Wording:
        values = Listing(f"{key}={text}" for key, text in self.texts.items())
        return Message("{condition}, write {values}", condition=self.mistake, values=values)


def written(part: Part) -> str:
    return " ".join(map(part.section.text, COORDINATES))


def lacks_seconds(part: Part, key: str) -> bool:
    """The coordinate has only degrees and minutes, as that of a T notice may."""
    return len(part.section.text(key)) < FULL_WIDTHS[key]


def likely_correction(part: Part, is_credible: Callable[[Position], bool]) -> Correction | None:
    for mistake, numbers in _candidates(part):
        texts = {key: f"{number:+0{FULL_WIDTHS[key]}}" for key, number in numbers.items()}
        longitude, latitude = (
            part.table.fields[key].read(texts[key]).value if key in texts else part.get(key)
            for key in COORDINATES
        )
        if (
            isinstance(longitude, Coordinate)
            and isinstance(latitude, Coordinate)
            and is_credible((longitude.degrees, latitude.degrees))
        ):
            return Correction(mistake, texts)
    return None


def _candidates(part: Part) -> Iterator[tuple[Wording, dict[str, int]]]:
    """Each mistake with the coordinates that undo it, as signed DMMSS numbers; likeliest first."""
    filed = {key: int(with_seconds(key, part.section.text(key))) for key in COORDINATES}
    for keys in (COORDINATES[:1], COORDINATES[1:], COORDINATES):
        if all(lacks_seconds(part, key) for key in keys):
            yield Message("if leading zeros were lost"), {key: filed[key] // 100 for key in keys}
        yield Message("if the sign is wrong"), {key: -filed[key] for key in keys}
        yield Message("if the seconds are missing"), {key: filed[key] * 100 for key in keys}
    swapped = dict(zip(COORDINATES, reversed(filed.values()), strict=True))
    yield Message("if the two are swapped"), swapped
