"""Diagrams that contradict the direction of their antenna."""

from decimal import Decimal
from functools import partial
from typing import NamedTuple

from converter.geometry import turn
from converter.names import AZIMUTHS, split_azimuth
from converter.specification.agreement import DIAGRAM_POLARISATIONS
from converter.specification.thresholds import DIAGRAM_DOWN
from converter.validation.rules.plausibility.parts import NoticeParts, Part
from converter.wording import Figure, Message
from converter.wording.catalogue import Code


class Diagram(NamedTuple):
    name: str
    losses: dict[int, Decimal]
    """The attenuation by azimuth."""

    @property
    def peaks(self) -> list[int]:
        least = min(self.losses.values())
        return [azimuth for azimuth, loss in self.losses.items() if loss == least]

    def down_at(self, azimuth: Decimal) -> Decimal:
        """The decibels below its peak. Between two of its azimuths, the better one counts."""
        near = (a for a in self.losses if abs(turn(float(azimuth), a)) < AZIMUTHS.step)
        return min(self.losses[a] for a in near) - min(self.losses.values())


def whole_diagrams(antenna: Part) -> list[Diagram]:
    diagrams = []
    for section in antenna.section.sections:
        if section.name in DIAGRAM_POLARISATIONS:
            losses = {
                azimuth: item.value
                for item in section.items
                if isinstance(item.value, Decimal)
                and (azimuth := split_azimuth(item.key)[1]) is not None
            }
            if len(losses) == len(AZIMUTHS):
                diagrams.append(Diagram(section.name, losses))
    return diagrams


def alignment(assignment: NoticeParts) -> None:
    """Warn about an azimuth at which neither polarisation is near its peak."""
    for antenna in assignment.antennas:
        azimuth = antenna.get("t_azm_max_e")
        if azimuth is None or not (diagrams := whole_diagrams(antenna)):
            continue
        diagram = min(diagrams, key=partial(Diagram.down_at, azimuth=azimuth))
        if (down := diagram.down_at(azimuth)) > DIAGRAM_DOWN:
            message = Message(
                "t_azm_max_e is {azimuth}°, where {diagram} is {down} dB below its peak at "
                "{peak}°; check that the diagram counts from north, not from the antenna's axis",
                azimuth=azimuth,
                diagram=diagram.name,
                down=Figure(down, ".1f"),
                peak=diagram.peaks[0],
            )
            antenna.warning(Code.MISALIGNED_DIAGRAM, message, "t_azm_max_e")
