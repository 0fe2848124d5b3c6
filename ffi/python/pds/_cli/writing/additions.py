"""Finds what a user has added to a workbook beside its cells' values."""

import io
import re
from xml.etree import ElementTree
from zipfile import ZipFile, is_zipfile

from ..reading.workbook import explaining_damage

# What pds never writes: the start of the name of a part of the archive, and a sign in that part.
_ADDITIONS = {
    "comments": (r"xl/(?:threaded)?comments", rb""),
    "pictures or charts": (r"xl/(?:media|charts|embeddings)/", rb""),
    "pivot tables": (r"xl/pivot", rb""),
    "macros": (r"xl/vbaProject", rb""),
    "drawings": (r"xl/drawings/", rb"Anchor"),
    "formulas": (r"xl/worksheets/", rb"</(?:\w+:)?f>"),
    "links": (r"xl/worksheets/", rb"</(?:\w+:)?hyperlinks>"),
    "rules for cells": (
        r"xl/worksheets/",
        rb"</(?:\w+:)?(?:conditionalFormatting|dataValidations)>",
    ),
}
# A fill, or a font that is struck through or not black.
_MARKED = re.compile(
    rb'"solid"|:gradientFill|:strike (?!val="(?:0|false)")'
    rb'|:color (?!theme="1"|rgb="..000000"|indexed="8"|auto=)'
)


def find_addition(data: bytes) -> str | None:
    """What the first of them is, if the workbook is an archive and has any."""
    if not is_zipfile(io.BytesIO(data)):
        return None
    with explaining_damage(data), ZipFile(io.BytesIO(data)) as archive:
        for part in archive.namelist():
            content = archive.read(part)
            for what, (place, sign) in _ADDITIONS.items():
                if re.match(place, part) and re.search(sign, content):
                    return what
            if part == "xl/styles.xml" and _has_marked_cells(content):
                return "coloured or struck-through cells"
    return None


def _has_marked_cells(xml: bytes) -> bool:
    """Only the fonts and fills that cells use count, since a spreadsheet saves others too."""
    styles = ElementTree.fromstring(xml)
    for kind in ("font", "fill"):
        used = {style.get(f"{kind}Id") for style in styles.iterfind("{*}cellXfs/*")}
        for number, look in enumerate(styles.iterfind(f"{{*}}{kind}s/*")):
            if str(number) in used and _MARKED.search(ElementTree.tostring(look)):
                return True
    return False
