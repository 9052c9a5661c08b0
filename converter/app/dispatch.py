"""Leads an order to its job."""

from collections.abc import Callable

from converter.app.jobs import (
    asking,
    catching_up,
    checking,
    extracting,
    importing,
    keeping,
    opening,
    sending,
)
from converter.app.orders import Order, misunderstood
from converter.app.tasks import View

_JOBS: dict[str, Callable[[Order], View]] = {
    "open": opening.identify,
    "check": checking.check,
    "export": checking.export,
    "template": checking.template,
    "table": importing.try_mapping,
    "keys": importing.list_keys,
    "mapping": importing.open_mapping,
    "extract": extracting.extract,
    "ask": asking.ask,
    "download": asking.download,
    "prepare": sending.prepare,
    "save": sending.save,
    "catch-up": catching_up.catch_up,
    "shelf": keeping.shelf,
    "register": keeping.show,
    "stations": keeping.stations,
    "history": keeping.history,
    "create": keeping.create,
    "forget": keeping.forget,
    "enter": keeping.enter,
    "reconcile": keeping.reconcile,
    "give": keeping.give,
}


def perform(order: Order) -> View:
    job = _JOBS.get(order.part("job", str))
    if job is None:
        raise misunderstood()
    return job(order)
