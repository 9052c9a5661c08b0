"""The jobs of the page. Each turns an order into calls of the library, and the result into a view.

They keep no state: an order has all of its files, options and answers, so tabs cannot interfere.
"""

from collections.abc import Callable
from typing import Any

from converter.app.jobs import amending, checking, filling, importing, opening
from converter.app.orders import Order, misunderstood
from converter.app.store import Store
from converter.app.tasks import View
from converter.formats.source import Progress

_JOBS: dict[str, Callable[[Order], View]] = {
    "open": opening.identify,
    "check": checking.check,
    "template": checking.template,
    "migrate": filling.migrate,
    "complete": filling.complete,
    "amend": amending.amend,
    "table": importing.from_table,
    "database": importing.from_database,
}


def perform(body: dict[str, Any], store: Store, progress: Progress) -> View:
    order = Order(body, store, progress)
    job = _JOBS.get(order.part("job", str))
    if job is None:
        raise misunderstood()
    with order.scratch:
        return job(order)
