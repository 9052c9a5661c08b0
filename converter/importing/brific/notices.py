"""Builds one notice from its rows in the database's tables."""

from collections.abc import Iterable, Mapping

from converter.importing.brific.database import DatabaseRow, key_of
from converter.importing.brific.values import FACTS, values_in
from converter.importing.row_counts import Alteration, Imported
from converter.kinds.base import split_values
from converter.model import Item, Section
from converter.names import azimuth_key
from converter.specification.agreement import excluded_by
from converter.specification.forms import Form, SectionTable
from converter.wording import Message, Typed, Wording
from converter.wording.catalogue import Code

ANTENNAS, AGREEMENTS, CORNERS = "fxm_ant", "fxm_coord", "fxm_geo_pt"

RowsByKey = Mapping[int | None, list[DatabaseRow]]


class NoticeBuilder:
    """Builds a notice, in which the place of everything is the record's `terrakey`."""

    def __init__(
        self, record: DatabaseRow, form: Form, related: Mapping[str, RowsByKey], places: RowsByKey
    ) -> None:
        self._record, self._form, self._related, self._places = record, form, related, places
        self._key = key_of(record, "terrakey")
        self._notice = Imported(place=self._key, form_name=form.name)

    def notice(self) -> Imported:
        notice, table = self._notice, self._form.table
        self._add(notice, table, self._own_values().items())
        self._add_place(notice, table, self._record)
        for key, name in FACTS["lists"].items():
            texts = (values_in(row).get(key, "") for row in self._rows(name))
            lines = (line for text in texts for line in split_values(text, lines_only=True))
            self._add(notice, table, ((key, line) for line in lines))
        for row in sorted(self._rows(ANTENNAS), key=lambda row: key_of(row, "ant_key") or 0):
            self._add_antenna(row)
        self._check_for_orphans()
        agreements = (r for r in self._rows(AGREEMENTS) if r.get("coord_st") == FACTS["agreed"])
        if agreed := dict.fromkeys(str(row["adm"]) for row in agreements if "adm" in row):
            pairs = (("t_adm", symbol) for symbol in agreed)
            self._add(self._open(notice, "COORD"), table.tables["COORD"], pairs)
        return notice

    def _own_values(self) -> dict[str, str]:
        values, name = values_in(self._record), self._form.name
        del values["t_adm"]
        if (old := values["t_notice_type"]).upper() != name:
            reason = Message(
                "the type of a {type} of class {station_class}",
                type=old,
                station_class=values.get("t_stn_cls", "-"),
            )
            self._note("t_notice_type", Alteration(old, name, "renamed", reason))
        if values.get("t_prov") in FACTS["own_provisions"]:
            reason = Message("it is the Bureau's own mark, and no provision of a notice")
            self._note("t_prov", Alteration(values.pop("t_prov"), "", "dropped", reason))
        return values | {"t_notice_type": name, "t_action": "ADD"}

    def _add_antenna(self, row: DatabaseRow) -> None:
        notice, outer = self._notice, self._form.table
        table, antenna, values = outer.tables["ANTENNA"], Section("ANTENNA", self._key), {}
        for key, text in values_in(row).items():
            if key in table.fields or key not in outer.fields:
                values[key] = text
            elif (first := notice.item(key)) is None:  # The receiving antenna of a G13.
                self._add(notice, outer, [(key, text)])
            elif first.raw != text:
                self._warn(
                    Message(
                        "its antennas differ in {key}; {first} is taken, and not {other}",
                        key=key,
                        first=Typed(str(first.raw)),
                        other=Typed(text),
                    )
                )
        self._add(antenna, table, values.items())
        for name, home in FACTS["sections"].items():
            rows = [
                other
                for other in self._rows(home["table"])
                if key_of(other, "ant_key") == key_of(row, "ant_key")
                and home.get("polar") in (None, other.get("polar"))
            ]
            if rows and name in table.tables:
                self._add_sections(antenna, table.tables[name], rows)
            elif rows:
                self._drop(name, f"{home['table']}: {len(rows)}")
        if antenna.items or antenna.sections:
            notice.sections.append(antenna)

    def _add_sections(self, antenna: Section, table: SectionTable, rows: list[DatabaseRow]) -> None:
        if table.is_by_azimuth:
            pairs = (
                (_at_azimuth(key, row), text)
                for row in rows
                for key, text in values_in(row).items()
            )
            section = self._open(antenna, table.name)
            # An azimuth that the form does not have is kept, to be reported as in any other file.
            section.items += [Item(key, text, self._key) for key, text in pairs if key]
            return
        for row in rows:
            section = self._open(antenna, table.name)
            self._add(section, table, values_in(row).items())
            if "t_geo_type" in table.fields:
                self._add_place(section, table, row)

    def _add_place(self, section: Section, table: SectionTable, owner: DatabaseRow) -> None:
        key = key_of(owner, "geo_key")
        if key not in self._places:
            what = Message("its site")
            if section is not self._notice:
                what = Message("the place of its {section}", section=section.name)
            self._warn(
                Message(
                    "{what} (geo_key {key}) is not in fxm_geo; add it by hand",
                    what=what,
                    key=key or Message("empty"),
                )
            )
            return
        values = values_in(self._places[key][0])
        geometry = values.get("t_geo_type")
        if "t_geo_type" not in table.fields and values.pop("t_geo_type", "POINT") != "POINT":
            self._warn(
                Message(
                    "its site is a {geometry}, but a {type} has a point; check it",
                    geometry=str(geometry),
                    type=self._form.name,
                )
            )
        unused = excluded_by(geometry) if "t_geo_type" in table.fields else ()
        for name in unused:
            if name in values:
                self._drop(name, values.pop(name), geometry)
        self._add(section, table, values.items())
        corners = self._related[CORNERS].get(key, [])
        if corners and "POINT" not in table.tables:
            self._drop("POINT", f"{CORNERS}: {len(corners)}")
            return
        for corner in sorted(corners, key=lambda row: key_of(row, "geo_pt") or 0):
            self._add(
                self._open(section, "POINT"), table.tables["POINT"], values_in(corner).items()
            )

    def _check_for_orphans(self) -> None:
        antennas = {key_of(row, "ant_key") for row in self._rows(ANTENNAS)}
        for name in dict.fromkeys(home["table"] for home in FACTS["sections"].values()):
            if any(key_of(row, "ant_key") not in antennas for row in self._rows(name)):
                self._warn(
                    Message(
                        "{table} has rows of an antenna that is not in {antennas}; add it by hand",
                        table=name,
                        antennas=ANTENNAS,
                    )
                )

    def _rows(self, table: str) -> list[DatabaseRow]:
        return self._related[table].get(self._key, [])

    def _open(self, parent: Section, name: str) -> Section:
        parent.sections.append(Section(name, self._key))
        return parent.sections[-1]

    def _add(self, section: Section, table: SectionTable, pairs: Iterable[tuple[str, str]]) -> None:
        for key, text in pairs:
            if key in table.fields:
                section.items.append(Item(key, text, self._key))
            else:
                reason = Message(
                    "a {type}'s {section} has no such item",
                    type=self._form.name,
                    section=table.name,
                )
                self._note(key, Alteration(text, "", "dropped", reason))

    def _drop(self, name: str, text: str, geometry: str | None = None) -> None:
        """Note the loss of a value for which the form, or else the geometry, has no item."""
        if geometry:
            reason = Message("the geometry {geometry} has no such item", geometry=geometry)
        else:
            reason = Message("a notice of type {type} has no such item", type=self._form.name)
        self._note(name, Alteration(text, "", "dropped", reason))

    def _note(self, key: str, change: Alteration) -> None:
        self._notice.changes.append((key, change, None))

    def _warn(self, message: Wording) -> None:
        self._notice.flag_section(Code.DOUBTFUL_ROW, message, self._notice)


def _at_azimuth(key: str, row: DatabaseRow) -> str | None:
    """The key at the row's azimuth, or None for the column that tells the two diagrams apart."""
    azimuth = key_of(row, "azm")
    if key == "t_polar":
        return None
    return key if azimuth is None else azimuth_key(key, azimuth)
