"""Reads one value as a key of a notice type does."""

from converter.specification.forms import form_of


def reading(key, raw, notice_type="G11"):
    """The canonical text, the code of an error, or both for a warning."""
    [field, *_] = (t.fields[key] for _, t in form_of(notice_type).table.walk() if key in t.fields)
    value, text, code, _ = field.read(raw)
    if code is None:
        return text
    return code.slug if value is None else f"{text} {code.slug}"
