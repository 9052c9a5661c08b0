"""Stores notices as the BR IFIC does. It takes nothing from the product's own mappings."""

import re
import sqlite3
import struct
from collections import defaultdict
from contextlib import closing
from itertools import count

TABLES = (
    "terra geo geo_pt ant rx tx ant_hgt ant_diag rot system_type nat_serv op_agcy call_sign coord "
    "rmks"
)
RENAMED = {
    "notice_type": "notice_typ",
    "station_id": "stn_id",
    "signed_commitment": "has_signed_commitment",
    "long": "longitude_dms",
    "lat": "latitude_dms",
}
LISTS = {
    "call_sign": ("call_sign", "call_sign"),
    "nat_srv": ("nat_serv", "nat_srv"),
    "op_agcy": ("op_agcy", "op_agcy"),
    "system_type": ("system_type", "system_type"),
    "remarks": ("rmks", "rmk_text"),
}
OF_PLACE = {"geo_type", "ctry", "site_name", "zone_id", "radius", "long", "lat", "site_alt"}
OF_RECEIVING_ANTENNA = {"ant_dir", "bmwdth", "gain_max_horizon", "polar", "hgt_agl"}


def write_database(tables, name="brific.db3"):
    """Each table is a list of dictionaries. There are no types and no indexes."""
    with closing(sqlite3.connect(name)) as connection, connection:
        for table in TABLES.split():
            rows = tables.get(table, [])
            keys = ["geo_key", "longitude_dms"] if table.startswith("geo") else ["terrakey"]
            columns = list(dict.fromkeys([*keys, *(column for row in rows for column in row)]))
            connection.execute(f"CREATE TABLE fxm_{table} ({', '.join(columns)})")
            connection.executemany(
                f"INSERT INTO fxm_{table} VALUES ({', '.join('?' * len(columns))})",
                [[row.get(column) for column in columns] for row in rows],
            )
    return name


def tables_of(notices):
    store = _Store()
    for number, notice in enumerate(notices, 1):
        store.notice({"terrakey": number}, *_parse(iter(notice.splitlines()[1:])))
    return store.tables


def _parse(lines):
    items, sections = [], []
    for line in lines:
        if line.startswith("</"):
            break
        if line.startswith("<"):
            sections.append((line.strip("<>"), *_parse(lines)))
        else:
            items.append(tuple(line.removeprefix("t_").split("=", 1)))
    return items, sections


def _row(items):
    return {RENAMED.get(key, key): _stored(key, text) for key, text in items}


def _stored(key, text):
    if key in ("long", "lat", "op_hh_fr", "op_hh_to"):
        return int(text)
    if key.startswith("d_"):
        return f"{text} 00:00:00"
    if re.fullmatch(r"[+-]?\d+\.\d+", text):
        return struct.unpack("f", struct.pack("f", float(text)))[0]
    return text


class _Store:
    def __init__(self):
        self.tables, self._places = defaultdict(list), count(100)

    def notice(self, key, items, sections):
        own = [i for i in items if i[0] not in {*LISTS, *OF_PLACE, *OF_RECEIVING_ANTENNA, "action"}]
        defaults = {"adm": "SUI", "intent": "RECORDED", "is_resub": "FALSE", "is_pub_req": "FALSE"}
        self.tables["terra"].append(key | defaults | _row(own) | self._place(items, []))
        for name, text in items:
            if name in LISTS:
                self.tables[LISTS[name][0]].append(key | {LISTS[name][1]: text})
        receiving = [item for item in items if item[0] in OF_RECEIVING_ANTENNA]
        for number, (name, inner, parts) in enumerate(sections, 1):
            if name == "ANTENNA":
                self._antenna(key | {"ant_key": number}, inner + receiving, parts)
            for _, symbol in inner if name == "COORD" else ():
                for status in ("COORD REQUIRED", "COORD COMPLETED"):
                    self.tables["coord"].append(key | {"adm": symbol, "coord_st": status})
        self.tables["coord"].append(key | {"adm": "LIE", "coord_st": "COORD REQUIRED"})

    def _antenna(self, key, items, sections):
        self.tables["ant"].insert(0, key | _row(items))
        for name, inner, parts in sections:
            if name.endswith("STATION"):
                rest = [item for item in inner if item[0] not in OF_PLACE]
                self.tables[name[:2].lower()].append(key | _row(rest) | self._place(inner, parts))
            elif name == "ROTATIONAL":
                self.tables["rot"].append(key | _row(inner))
            for column, text in reversed(inner) if name.startswith("ANT_") else ():
                row = key | _row([(column[:-7], text)]) | {"azm": int(column[-3:])}
                if name == "ANT_HGT":
                    self.tables["ant_hgt"].append(row)
                else:
                    self.tables["ant_diag"].append(row | {"polar": name[-1]})

    def _place(self, items, corners):
        key = {"geo_key": next(self._places)}
        own = _row(item for item in items if item[0] in OF_PLACE)
        self.tables["geo"].append(key | {"geo_type": "POINT"} | own)
        for number, (_, inner, _) in enumerate(corners, 1):
            self.tables["geo_pt"].insert(0, key | {"geo_pt": number} | _row(inner))
        return key
