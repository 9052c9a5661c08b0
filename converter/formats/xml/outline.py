"""A file without the insides of its notices: enough for the assertions of the root, and small."""

from copy import deepcopy

from lxml import etree

from converter.formats.xml.names import ROOT
from converter.formats.xml.stream import Element

KEYS = ("t_notice_type", "t_fragment", "t_action", "t_adm_ref_id")
"""The keys of a notice that the assertions of the root look at."""


class FileOutline:
    """Each notice leaves an empty element, which is enough to count it.

    Those assertions also ask which types occur and which identifiers clash. So the first notice of
    a type keeps its `KEYS`, as do notices that share an identifier.
    """

    def __init__(self) -> None:
        self.root = etree.Element(ROOT)
        self._types: set[str | None] = set()
        self._first_with: dict[str, tuple[Element, bytes]] = {}

    def add(self, element: Element) -> None:
        """Take each child of the root in turn and then, if they were read, the emptied root."""
        if element.tag in ("HEAD", "TAIL"):
            self.root.append(deepcopy(element))
        elif element.tag != "NOTICE" and element.getparent() is None:
            children, self.root = self.root, deepcopy(element)
            self.root.extend(children)
        else:
            stand_in = etree.SubElement(self.root, element.tag)
            stand_in.tail = (element.tail or "").strip() or None
            self._keep_what_matters(element, stand_in)

    def _keep_what_matters(self, notice: Element, stand_in: Element) -> None:
        keys = b"".join(etree.tostring(key, with_tail=False) for key in notice.iterchildren(*KEYS))
        if (notice_type := notice.findtext("t_notice_type")) not in self._types:
            self._types.add(notice_type)
            _restore(stand_in, keys)
        if (identifier := notice.findtext("t_adm_ref_id")) is not None:
            first = self._first_with.setdefault(identifier, (stand_in, keys))
            if first[0] is not stand_in:
                _restore(*first)
                _restore(stand_in, keys)


def _restore(stand_in: Element, keys: bytes) -> None:
    stand_in[:] = list(etree.fromstring(b"<NOTICE>%b</NOTICE>" % keys))
