"""Every station that a register has had, for the app's list."""

from converter.formats.source import FilePath, name_of
from converter.register import overview
from converter.register.database import opened
from converter.register.journal import Journal
from converter.register.results import Event, Station


def stations_of(register: FilePath) -> list[Station]:
    with opened(name_of(register)) as session:
        return list(overview.stations_of(Journal(session)))


def history_of(register: FilePath, station: int) -> list[Event]:
    """The events of the station with this `Station.number`, oldest first."""
    with opened(name_of(register)) as session:
        return overview.log_of(Journal(session), [station])
