"""Says where in a map a fault is, and how to change a setting of its `[source]`."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from converter.formats.toml import PlacedError, SettingError
from converter.wording import Argument, ByInterface, Listing, MapOption, Message, Wording
from converter.wording.display import excerpt


class MapError(PlacedError):
    """A fault of a map. A page shows the `reason` at the control for `part` and `key`."""

    def __init__(self, name: str, part: str | None, key: str | None, reason: Argument) -> None:
        place = f"{name}, [{part}]" if part else name
        if key:
            place = f"{place} {excerpt(key)}"
        super().__init__(place, reason)
        self.name = name
        self.part = part
        self.key = key

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.name, self.part, self.key, self.reason)


@contextmanager
def locating_map_errors(
    name: str, part: str | None = None, key: str | None = None
) -> Iterator[None]:
    """Turn a `SettingError` into a `MapError`. `part` is a table's name, such as `notice`."""
    try:
        yield
    except SettingError as error:
        raise MapError(name, part, key, error.reason) from error


def advise_setting(name: str, *values: str | Literal[True], part: str = "source") -> Wording:
    """The clause that tells the user to give a setting one of these values."""
    choices = Listing(("true" if value is True else quoted(value) for value in values), "or")
    return ByInterface(
        command=Message(
            "set {name} = {choices} under [{part}] in the map",
            name=name,
            choices=choices,
            part=part,
        ),
        page=Message("use {control}", control=MapOption(name)),
    )


def setting_named(name: str, part: str = "source") -> Wording:
    """A setting, with the place in the file where it is."""
    return ByInterface(
        command=Message("{name} under [{part}]", name=name, part=part), page=MapOption(name)
    )


def quoted(text: str, length: int = 60) -> str:
    return f'"{excerpt(text, length)}"'
