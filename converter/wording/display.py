"""Makes users' text fit to be shown."""


def printable(text: str) -> str:
    """The text with every control or invisible character spelt out, safe for a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else f"<U+{ord(c):04X}>" for c in text)


def excerpt(text: str, length: int = 60) -> str:
    return text if len(text) <= length else f"{text[:length]}..."
