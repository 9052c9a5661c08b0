"""What is said to users. A message is data until an interface prints it.

`str()` of any wording is English, as the command would print it. `say` gives the user's language.
"""

from converter.wording.arguments import (
    ByInterface,
    Command,
    Count,
    Figure,
    Lines,
    Listing,
    MapOption,
    Option,
    Sentences,
    Series,
    Typed,
    Uncapitalised,
)
from converter.wording.message import Complaint, Message, Plural, Term
from converter.wording.voice import Argument, Voice, Wording, say

__all__ = [
    "Argument",
    "ByInterface",
    "Command",
    "Complaint",
    "Count",
    "Figure",
    "Lines",
    "Listing",
    "MapOption",
    "Message",
    "Option",
    "Plural",
    "Sentences",
    "Series",
    "Term",
    "Typed",
    "Uncapitalised",
    "Voice",
    "Wording",
    "say",
]
