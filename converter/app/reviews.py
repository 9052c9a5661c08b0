"""The review of an order's source. The last few are remembered, since most jobs start from one."""

from collections import deque
from typing import Any

from converter.app.orders import READING, Order
from converter.findings import Result
from converter.operations.reading import ReadOptions
from converter.operations.report import review_of

Review = tuple[dict[str, Any], Result]

_recent: deque[tuple[object, Review]] = deque(maxlen=3)


def review(order: Order) -> Review:
    source, options = order.file("source"), order.options(*READING)
    subject = source.id, options
    for known, made in list(_recent):
        if known == subject:
            return made
    with source.open() as file:
        made = review_of(file, ReadOptions(**options, progress=order.progress))
    _recent.append((subject, made))
    return made
