"""A file's bytes as text."""

import codecs
import re

from .messages import say

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def decode(data: bytes, encoding: str | None) -> str:
    """The text, in the given encoding or the one that the bytes show. A guess is announced."""
    if data.startswith(_WORKBOOKS):
        raise ValueError("this is a workbook or an archive; save the sheet as CSV")
    encoding = encoding or _detect(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise ValueError(f"--encoding: {encoding} is not a known text encoding") from None
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise ValueError(f"line {line}: not {encoding} text; name it with --encoding") from None
    # Old Windows tools end a file with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\x1a")


def _detect(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 16 and len(data) % 2 == 0:
        return "utf-16-be" if even > odd else "utf-16-le"
    # Text in a code page is hardly ever valid UTF-8, so a few stray bytes are damage.
    valid = data.decode("utf-8", "ignore")
    stray = len(data) - len(valid.encode())
    if stray <= len(valid) - len(valid.encode("ascii", "ignore")):
        return "utf-8"
    page = _code_page(data)
    say(f"the file is not Unicode; reading it as {page} (--encoding names another)")
    return page


def _code_page(data: bytes) -> str:
    """A Cyrillic word has no ASCII letter, while an accented letter nearly always has one by it."""
    words = re.findall(rb"[A-Za-z\xc0-\xff]+", data)
    cyrillic = sum(len(word) for word in words if min(word) >= 0xC0)
    accented = sum(1 for word in words if min(word) < 0xC0 <= max(word))
    return "cp1251" if cyrillic > accented else "cp1252"
