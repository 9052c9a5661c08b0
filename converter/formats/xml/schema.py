"""Applies the shipped schemas to one notice, or to the outline of a file.

Left to itself, xmlschema works out the type of every element anew for each assertion, which is over
half of its time. So a notice is typed once, and the schema's own assertions are run on that.
"""

from collections.abc import Iterable, Iterator
from copy import copy, deepcopy
from functools import cache
from typing import Any, NamedTuple, cast

from elementpath import ElementPathError, XPathContext
from lxml import etree
from xmlschema import XMLSchema11, XMLSchemaValidationError
from xmlschema.validators import XsdAssert

from converter.formats.xml.stream import Element
from converter.specification.files import SCHEMAS
from converter.wording import Term, Typed, Wording

_XS = "{http://www.w3.org/2001/XMLSchema}"


class Refusal(NamedTuple):
    element: Element
    reason: Wording


def refusals_of_notice(notice: Element) -> Iterator[Refusal]:
    assertions = list[XsdAssert](cast(Any, _with_assertions().types["CheckedNotice"]).assertions)
    typed = XPathContext(_unindented(notice), fragment=True, schema=assertions[0].parser.schema)
    for assertion in assertions:
        if not _holds(assertion, copy(typed)):
            yield Refusal(notice, _documentation(assertion))
    if not _types_in_libxml2().validate(notice):  # It is far quicker, but stops at a first fault.
        yield from _refusals(_types_in_xmlschema().iter_errors(cast(Any, notice)), notice)


def refusals_of_outline(root: Element) -> Iterator[Refusal]:
    """The refusals of HEAD, TAIL and the root. The placeholder of a notice is not checked."""
    errors = _with_assertions().iter_errors(
        cast(Any, root), validation_hook=lambda element, _: element.tag == "NOTICE"
    )
    return _refusals(errors, root)


@cache
def _with_assertions() -> XMLSchema11:
    return XMLSchema11((SCHEMAS / "enotice-1.1.xsd").as_uri(), allow="local")


def _types() -> Element:
    """The plain schema, allowing a notice to be the root."""
    schema = etree.fromstring((SCHEMAS / "enotice.xsd").read_bytes())
    etree.SubElement(schema, f"{_XS}element", name="NOTICE", type="Notice")
    return schema


@cache
def _types_in_libxml2() -> etree.XMLSchema:
    return etree.XMLSchema(_types())


@cache
def _types_in_xmlschema() -> XMLSchema11:
    return XMLSchema11(etree.tostring(_types(), encoding="unicode"), allow="local")


def _unindented(notice: Element) -> Any:
    """A copy without the text between elements, which every assertion would step through."""
    bare = deepcopy(notice)
    for element in bare.iter():
        element.tail = None
        if len(element):
            element.text = None
    return bare


def _holds(assertion: XsdAssert, context: XPathContext) -> bool:
    """Whether an assertion is true. In XSD 1.1, one that cannot be evaluated is false."""
    try:
        return bool(assertion.token.evaluate(context))
    except ElementPathError:
        return False


def _refusals(errors: Iterable[XMLSchemaValidationError], top: Element) -> Iterator[Refusal]:
    for error in errors:
        element = error.elem if isinstance(error.elem, etree._Element) else top
        if isinstance(error.validator, XsdAssert):
            yield Refusal(element, _documentation(error.validator))
        else:
            yield Refusal(element, Typed(error.reason or error.message, 200))


def _documentation(assertion: XsdAssert) -> Wording:
    return Term(" ".join(str(assertion.annotation).split()))
