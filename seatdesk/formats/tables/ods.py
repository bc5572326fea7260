"""An OpenDocument spreadsheet. The libraries for it either expand repeated rows or see no hidden ones."""

import io
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring

from seatdesk.formats.tables.table import (
    MAX_COLUMNS,
    MAX_ROWS,
    NO_VALUE,
    Cell,
    Progress,
    Table,
    TableBuilder,
    cell_text,
)

_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style", "text")
)
Styles = dict[str | None, bool]


def read_ods(data: bytes, progress: Progress) -> list[Table]:
    """One table a sheet."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        content = fromstring(archive.read("content.xml"))
    striking = _styles(content, f"{_STYLE}text-line-through-type", off="none")
    striking |= _styles(content, f"{_STYLE}text-line-through-style", off="none")
    hiding = _styles(content, f"{_TABLE}display", off="true")
    return [
        _sheet(sheet, striking, progress).table(hidden=hiding.get(sheet.get(f"{_TABLE}style-name"), False))
        for sheet in content.iter(f"{_TABLE}table")
    ]


def _styles(content: Element, attribute: str, off: str) -> Styles:
    """For each style that sets an attribute, whether that is to anything but `off`."""
    return {
        style.get(f"{_STYLE}name"): properties.get(attribute) != off
        for style in content.iter(f"{_STYLE}style")
        for properties in style
        if attribute in properties.attrib
    }


def _sheet(sheet: Element, striking: Styles, progress: Progress) -> TableBuilder:
    builder, number, merges = TableBuilder(sheet.get(f"{_TABLE}name", ""), progress), 1, []
    usual_styles = {
        position: column.get(f"{_TABLE}default-cell-style-name")
        for position, column in _across(list(sheet.iter(f"{_TABLE}table-column")))
    }
    for row in sheet.iter(f"{_TABLE}table-row"):
        cells = {}
        for position, cell in _across(list(row), skip_empty=True):
            style = cell.get(f"{_TABLE}style-name", usual_styles.get(position))
            cells[position] = _cell(cell, striking.get(style, False), striking)
            merges.append((number, number + _count(cell, "number-rows-spanned") - 1, position))
        hidden = row.get(f"{_TABLE}visibility", "visible") != "visible"
        comment = "; ".join(map(_paragraphs, row.iter(f"{_OFFICE}annotation")))
        repeats = _count(row, "number-rows-repeated")
        for repeat in range(min(repeats, MAX_ROWS + 1) if cells else 0):
            builder.add(number + repeat, cells, hidden, comment)
        number += repeats
    for first, last, position in merges:
        if last > first:
            builder.merge_down(first, last, position)
    return builder


def _across(elements: list[Element], skip_empty: bool = False) -> Iterator[tuple[int, Element]]:
    """Each cell or column at each position that it is repeated over."""
    position = 0
    for element in elements:
        repeats = _count(element, "number-columns-repeated")
        if not skip_empty or _value(element):
            yield from ((position + repeat, element) for repeat in range(min(repeats, MAX_COLUMNS + 1)))
        position += repeats


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(_TABLE + attribute, "1")))


def _value(cell: Element) -> str:
    kind, shown = cell.get(f"{_OFFICE}value-type"), _paragraphs(cell)
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value", shown).removesuffix("T00:00:00")
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value", shown)
    if kind == "float" and not shown.startswith(("#", "Err:")):
        return cell_text(float(cell.get(f"{_OFFICE}value", "0")))
    uncalculated = cell.get(f"{_TABLE}formula") and kind is None and cell.find(f"{_TEXT}p") is None
    return NO_VALUE if uncalculated else shown


def _cell(cell: Element, struck: bool, striking: Styles) -> Cell:
    if cell.find(f"{_TEXT}p/{_TEXT}span") is None:
        return Cell(_value(cell), struck)
    runs = []
    for paragraph in cell.iterfind(f"{_TEXT}p"):
        runs.append((f"\n{paragraph.text or ''}", struck))
        for part in paragraph:
            runs += [
                (_words(part), striking.get(part.get(f"{_TEXT}style-name"), struck)),
                (part.tail or "", struck),
            ]
    return Cell.of_runs(runs)


def _paragraphs(parent: Element) -> str:
    return "\n".join(map(_words, parent.iterfind(f"{_TEXT}p"))).strip()


def _words(element: Element) -> str:
    own = " " if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else element.text or ""
    return own + "".join(_words(child) + (child.tail or "") for child in element)
