"""What tells one assignment from another, apart from its identifier."""

from converter.model import Notice
from converter.tables.agreement import TARGET_KEYS


def identity(notice: Notice, *, of_target: bool = False) -> str | None:
    """The identifying items as one string; None without a frequency and a place."""
    texts = {item.key: item.text for item in notice.items}
    own = {key: texts.get(target if of_target else key, "") for key, target in TARGET_KEYS.items()}
    is_known = own["t_freq_assgn"] and (own["t_long"] or own["t_zone_id"])
    return " ".join(own.values()) if is_known else None
