"""A text file as a sheet: CSV with any usual delimiter, or a bare list of durations."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from ..messages import quoted, say
from ..times.values import looks_like_time, unit_named
from . import titles
from .sheet import (
    MOST_TITLE_LINES,
    TRIAL_ROWS,
    Header,
    Row,
    Sheet,
    Style,
    announce_header,
    find_header,
    no_header,
    titled_width,
)

# Of two that fit equally well the first wins, which keeps decimal commas whole.
_DELIMITERS = ";\t,|"
_MOST_LINES_A_TITLE = 5

_Lines = Callable[[], Iterator[str]]


def read_delimited(data: bytes, style: Style, column: str | None, mark: str | None) -> Sheet:
    """The table in UTF-8 text, or a list with no header."""

    def lines() -> Iterator[str]:
        return io.TextIOWrapper(io.BytesIO(data), "utf-8")

    head, delimiters = list(islice(lines(), MOST_TITLE_LINES + TRIAL_ROWS)), _DELIMITERS
    if head and (declared := re.fullmatch(r'\s*"?sep=(.)"?[\s;,]*', head[0], re.IGNORECASE)):
        delimiters, head[0], style = declared[1], "\n", style._replace(declared=True)
    splits = {delimiter: _split(head, delimiter) for delimiter in delimiters + " "}
    found = {each: header for each in splits if (header := _header(splits[each], each, column))}
    spaced = found.pop(" ", None)
    delimiter = max(found, key=lambda each: found[each].merit, default=None)
    if spaced and spaced.merit.has_times and not (delimiter and found[delimiter].merit.has_times):
        delimiter, found[" "] = " ", spaced
    if delimiter is None:
        return _headless(lines, splits, column, mark, style)
    line, cells = found[delimiter].row
    header_rows = 1 + (found[delimiter].last_line > line)
    if column is None and len(cells) == 1 and " " in cells[0] and not titles.units(cells[0]):
        # This may be a caption, such as `Job times`, over a table with no header.
        _refuse_two_columns([row for row in splits[delimiter] if row[0] > line], mark)
    if len(cells) > 1 and delimiter != " ":
        style = style._replace(delimiter=delimiter)
    sheet = Sheet(
        (line, cells[: titled_width(cells)]),
        lambda: islice(_rows(lines, line, delimiter, sheet), header_rows, None),
        style,
        has_captions=announce_header(found[delimiter], splits[delimiter]),
    )
    return sheet


def _split(head: list[str], delimiter: str) -> list[Row]:
    """Each line as a row by itself, so that a stray quote in a title swallows no header."""
    read = partial(csv.reader, delimiter=delimiter, skipinitialspace=True)
    rows, index = [], 0
    while index < len(head):
        try:
            reader = read(head[index : index + _MOST_LINES_A_TITLE], strict=True)
            cells, taken = next(reader), reader.line_num
        except csv.Error:
            cells, taken = [cell.strip('" \n') for cell in head[index].split(delimiter)], 1
        if any(cells := [cell.strip() for cell in cells]):
            rows.append((index + 1, cells))
        index += taken
    return rows


def _header(rows: list[Row], delimiter: str, column: str | None) -> Header | None:
    """The header, unless this delimiter joins two titles or splits one like `Время, мин`."""
    header = find_header(rows, column)
    if header is None:
        return None
    line, cells = header.row
    if delimiter == " " and {len(row) for at, row in rows if at >= line} != {max(len(cells), 2)}:
        return None
    first, _, second = ",".join(cells).partition(",")
    one_title = unit_named(second) and titles.duration_rank(first) is not None
    one_title = one_title and not unit_named(first)
    if len(cells) == 1 and not (one_title or (column and titles.places(cells, column))):
        return None if any(each in cells[0] for each in _DELIMITERS) else header
    return None if delimiter == "," and one_title and first != "duration" else header


def _rows(lines: _Lines, first: int, delimiter: str, sheet: Sheet) -> Iterator[Row]:
    """The rows from line `first` on that are not blank."""
    read = partial(csv.reader, delimiter=delimiter, skipinitialspace=True)
    reader, width = read(islice(lines(), first - 1, None)), len(sheet.titles)
    again, read_again, line = lines(), 0, first
    try:
        for cells in reader:
            after = first + reader.line_num
            if after - line > 1:
                # A stray quote swallows the rows after it. A real break in a cell reads strictly,
                # but so do two stray quotes.
                spanned = list(islice(again, line - 1 - read_again, after - 1 - read_again))
                read_again = after - 1
                list(read(spanned, strict=True))
                if line > first and any("\n" in cell and delimiter in cell for cell in cells):
                    sheet.doubts[line] = (
                        f"lines {line} to {after - 1} are read as one row, since a quote opens "
                        "on the first and closes on the last; check that it is no stray one"
                    )
            if any(cells := [*map(str.strip, cells)]):
                if len(cells) < width:
                    cells += [""] * (width - len(cells))
                elif len(cells) > width and any(cells[width:]):
                    raise ValueError(
                        f"line {line}: more cells than the header has titles; "
                        f"put quotes around a value that contains {delimiter!r}"
                    )
                yield line, cells
            line = after
    except csv.Error as error:
        raise ValueError(f"line {line}: is a quote left open? ({error})") from None


def _headless(
    lines: _Lines, splits: dict[str, list[Row]], column: str | None, mark: str | None, style: Style
) -> Sheet:
    """A list of durations, or of names and durations."""

    def listed() -> Iterator[Row]:
        numbered = islice(enumerate(lines(), 1), style.declared, None)
        for line, text in numbered:
            # Spreadsheets pad a line with empty cells.
            if content := text.strip().rstrip(_DELIMITERS + '" ').lstrip(';" '):
                yield line, [content]

    head = list(islice(listed(), MOST_TITLE_LINES))
    if not head:
        raise ValueError("the file is empty")
    rows = _one_line(head[0]) if len(head) == 1 else head
    if looks_like_time(rows[0][1][0]):
        _refuse_two_columns(head, mark)
        return Sheet((0, ["duration"]), partial(iter, rows) if len(head) == 1 else listed, style)
    delimiter = max(splits, key=lambda each: (each != " ") * _split_rows(splits[each]))
    table = splits[delimiter] or head
    if column or not all(_is_name_and_time(cells) for _, cells in table):
        raise no_header(table, column)
    say("the file has no header; reading each line as a name and a duration")
    sheet = Sheet(
        (0, ["name", "duration"]),
        lambda: _rows(lines, table[0][0], delimiter, sheet),
        style._replace(delimiter=delimiter),
    )
    return sheet


def _split_rows(rows: list[Row]) -> int:
    return sum(len(cells) > 1 for _, cells in rows)


def _is_name_and_time(cells: list[str]) -> bool:
    return titled_width(cells) == 2 and not looks_like_time(cells[0]) and looks_like_time(cells[1])


def _one_line(row: Row) -> list[Row]:
    line, (text,) = row
    if re.fullmatch(r"\d+,\d+", text):
        raise ValueError(
            f"line {line}: {quoted(text)} may be one number or two; "
            "write a decimal point, or a space between the numbers"
        )
    if re.search(r"[^\W\deE]", text):  # Spaces belong to times with units.
        apart = r"\s*;\s*|,\s+|(?<=\D),"
        if all(map(looks_like_time, cells := re.split(apart, text))):
            return [(line, [cell]) for cell in cells]
    apart = r"[,;]?\s+|;" if re.search(r"[;\s]", text) else ","
    return [(line, [cell]) for cell in re.split(apart, text)]


def _refuse_two_columns(head: list[Row], mark: str | None) -> None:
    """`101,30` and `101 300` are one number each, unless every line is so and it may be two."""
    if len(texts := [cells[0] for _, cells in head]) < 2:
        return
    commas = sum(bool(re.fullmatch(r"[0-9. ]+,[0-9.]+", text)) for text in texts)
    if mark is None and 0 < commas < len(texts):
        say("reading each line as one number; two columns would need a header")
    spaces = all(re.fullmatch(r"[0-9]+ [0-9.,]+", text) for text in texts)
    if spaces or (commas == len(texts) and mark != ","):
        raise ValueError(
            f"line {head[0][0]}: {quoted(texts[0])} may be {'grouped' if spaces else 'a decimal'}, "
            "or a job number and a duration; add the header 'duration' or 'name,duration'"
        )
