"""The names by which the app knows an assignment again: those that a register would match it by."""

import json
from collections.abc import Container, Iterable
from hashlib import sha256
from typing import Any

from converter.model import Notice
from converter.register.versions import Version
from converter.specification.identity import identity
from converter.wording import Argument, Listing, Message, Typed, Wording

_NAMED = 5

Listed = dict[str, Any]
"""A notice, as a review lists it."""


def names_of(notice: Listed) -> list[str]:
    """Its identifier in any case, and then its identifying items. Either may be lacking."""
    return _names(notice["fragment"], notice["identifier"], notice["identity"])


def target_of(notice: Notice) -> str:
    """The name by which it calls its target, if it has one."""
    identifier, items = notice.text("t_trg_adm_ref_id"), identity(notice, of_target=True)
    return next(iter(_names(notice.text("t_fragment"), identifier, items)), "")


def digest_of(version: Version) -> str:
    """The same for the same values."""
    return sha256(json.dumps(version.meaning).encode()).hexdigest()[:16]


def among(names: Container[str], notices: Iterable[Listed]) -> list[Listed]:
    return [notice for notice in notices if any(name in names for name in names_of(notice))]


def listing_of(assignments: list[Listed]) -> Wording:
    """The first few, as a sentence names them."""

    def name(one: Listed) -> Argument:
        identifier, site = one["identifier"], one["site"]
        if identifier and site:
            return Message("{identifier} ({site})", identifier=Typed(identifier), site=Typed(site))
        return Typed(identifier or site or one["frequency"])

    return Listing(map(name, assignments), most=_NAMED)


def _names(fragment: str, *names: str | None) -> list[str]:
    return [f"{fragment} {name.casefold()}" for name in names if name]
