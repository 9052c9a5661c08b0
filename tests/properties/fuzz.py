"""Coverage-guided fuzzing of the text parser, the value kinds, tables, maps and edits.

It needs atheris.

python -m tests.properties.fuzz text|values|table|map|edit [CORPUS_FOLDER] -max_total_time=600
"""

import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["converter"]):
    import converter.formats.text
    import converter.operations.convert
    from converter.errors import UsageError
    from converter.operations.edit import edit
    from converter.operations.import_register import import_register
    from converter.specification.forms import NOTICE_TYPES, form_of

from tests.importing.registers import JOINED, MAP, REGISTER
from tests.support.notices import G_FILE, MIXED_FILE, T_FILE, file_of, read

KINDS = {
    (type(field.kind), field.kind.allowed, name[0]): field.kind
    for name in NOTICE_TYPES
    for _, table in form_of(name).table.walk()
    for field in table.fields.values()
}.values()
EDITS = """t_stn_cls=FB,ML t_site_name=zur* t_freq_assgn=694..790 t_d_expiry=..2027-06-30 no=1,3..5
t_polar!=V t_call_sign= near=46.58,7.10,25 border=F,50 status=pending ANTENNA[2]/t_hgt_agl+=5
COORD/t_adm+=F t_nat_srv-=CP power-=3 t_lat=+463000 RX_STATION/t_geo_type=ZONE t_bdwdth_cde=20K0
t_eff_hgt@azm010=5 t_gain_max=2 t_action=SUPPRESS"""


def text(data, folder):
    """A file is refused, or what is written from it is a fixed point."""
    source, once, twice = (folder / name for name in ("in", "once.txt", "twice.txt"))
    source.write_bytes(data)
    try:
        if not converter.convert(source, once, source_format="text").written:
            return
    except converter.Ge06Error:
        return
    assert converter.convert(once, twice).written
    assert once.read_bytes() == twice.read_bytes()


def values(data, _folder):
    """A value is refused with a reason, or its canonical text reads as the same value."""
    provider = atheris.FuzzedDataProvider(data)
    raw = provider.ConsumeFloat() if data[:1] == b"\0" else data.decode(errors="replace")
    for kind in KINDS:
        value, canonical, code, complaint = kind.read(raw)
        if value is None:
            assert code
            assert complaint
        else:
            assert kind.read(canonical)[:2] == (value, canonical), (kind, raw)


def table(data, folder):
    (folder / "in.csv").write_bytes(data)
    _import(folder / "in.csv", MAP, folder)
    _import(folder / "in.csv", JOINED / "map.toml", folder)
    _import(JOINED / "emitters.csv", JOINED / "map.toml", folder, sites=folder / "in.csv")


def table_map(data, folder):
    (folder / "map.toml").write_bytes(data)
    for source in (REGISTER, JOINED / "emitters.csv"):
        _import(source, folder / "map.toml", folder)


def edits(data, folder):
    """A condition or a change is refused, or what is written with it is valid."""
    typed = data.decode(errors="replace")
    for options in ({"change": typed}, {"where": typed, "change": "t_addr_code=B"}):
        try:
            result = edit(G_FILE, folder / "out.txt", **options)
        except UsageError:
            continue
        assert not result.written or converter.validate(folder / "out.txt").valid


def _import(source, map_file, folder, sites=JOINED / "sites.csv"):
    """The job is refused, or it accounts for every row."""
    try:
        result = import_register(
            source, folder / "out.txt", map=map_file, joined={"sites.csv": sites}
        )
    except converter.Ge06Error:
        return
    used = result.rows_read - result.rows_left_out - result.rows_grouped
    assert result.notices == used + result.notices_split


def seeds(target):
    if target is edits:
        yield from (typed.encode() for typed in EDITS.split())
        return
    if target in (table, table_map):
        tables, maps = [REGISTER, *JOINED.glob("*.csv")], [MAP, JOINED / "map.toml"]
        yield from (path.read_bytes() for path in (tables if target is table else maps))
        if target is table_map:
            yield maps[1].read_bytes().replace(b"\non =", b"\noptional = true\non =")
        return
    for path in (G_FILE, T_FILE, MIXED_FILE):
        if target is text:
            yield from (file_of(notice).encode("latin-1") for notice in read(path).notices())
        else:
            yield from (value.encode() for value in read(path).values(r"\w+"))
    yield from (form.encode() for form in ("7°06'00\"E", "007E0600", "20/09/2006", "6:30", "1,5e2"))


if __name__ == "__main__":
    target = {"text": text, "values": values, "table": table, "map": table_map, "edit": edits}[
        sys.argv.pop(1)
    ]
    with tempfile.TemporaryDirectory() as name:
        corpus = Path(name, "seeds")
        corpus.mkdir()
        for number, seed in enumerate(set(seeds(target))):
            (corpus / str(number)).write_bytes(seed)
        atheris.Setup([*sys.argv, str(corpus)], lambda data: target(data, Path(name)))
        atheris.Fuzz()
