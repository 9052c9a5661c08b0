"""Both schemas, and a translation to XML that does not validate, so that faults reach them."""

import re
from functools import cache
from html import escape

from lxml import etree
from xmlschema import XMLSchema11

from tests.support.notices import ROOT

PLAIN, WITH_ASSERTIONS = ROOT / "xsd" / "enotice.xsd", ROOT / "xsd" / "enotice-1.1.xsd"


@cache
def plain_schema():
    return etree.XMLSchema(file=PLAIN)


@cache
def asserting_schema():
    return XMLSchema11(WITH_ASSERTIONS)


def passes_both(xml):
    root = etree.fromstring(xml.encode())
    return plain_schema().validate(root) and asserting_schema().is_valid(root)


def literal_xml(text):
    def element(match):
        attribute = f' azm="{match[2]}"' if match[2] else ""
        return f"<{match[1]}{attribute}>{escape(match[3])}</{match[1]}>"

    elements = re.sub(r"(?m)^(\w+)(?:@azm(\d+))?=(.*)$", element, text)
    return f"<ENOTICE>\n{elements}</ENOTICE>"
