"""Tables with several passengers across each row: Name 1, Name 2, or two lists side by side."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from seatdesk.formats.lists.fields import NAME_FIELDS, hinted_fields, recognise, without_number
from seatdesk.formats.notes import Notebook
from seatdesk.formats.tables.table import Line


def unfolded(header: Line, body: Sequence[Line], notebook: Notebook) -> tuple[Line, list[Line]]:
    """The same table with one passenger a line. Lines and header are of one width."""
    repeats: dict[str, list[int]] = defaultdict(list)
    for position, cell in enumerate(header.cells):
        repeats[without_number(cell) or str(position)].append(position)
    names = next((at for name, at in repeats.items() if len(at) > 1 and _is_name(name)), [])
    personal = [positions for positions in repeats.values() if len(positions) == len(names)]
    if not names or (len(personal) == 1 and _are_halves_of_a_name(names, body)):
        return header, list(body)
    numbered = header.cells[names[0]] != header.cells[names[1]]
    text = f"Each row was read as up to {len(names)} passengers, since it has that many columns for a name."
    if not notebook.guess("several-a-row", text, "Read one passenger a row"):
        return header, list(body)
    dropped = {position for positions in personal for position in positions[1:]}
    kept = [position for position in range(len(header.cells)) if position not in dropped]

    def person(line: Line, number: int) -> Line:
        own = {positions[0]: positions[number] for positions in personal}
        sources = [own.get(position, position) for position in kept]
        struck = frozenset(place for place, source in enumerate(sources) if source in line.struck)
        cells = [line.cells[source] for source in sources] + [f"Row {line.number}"] * needs_party
        return replace(line, cells=cells, struck=struck, merged=frozenset())

    firsts = {positions[0] for positions in personal}
    titles = [without_number(header.cells[at]) if at in firsts else header.cells[at] for at in kept]
    needs_party = numbered and not any("party" in _fields_of(cell) for cell in titles)
    places = [(line, n) for line in body for n in range(len(names)) if line.cells[names[n]] or not n]
    if not numbered:
        places.sort(key=lambda place: place[1])  # the left list, and then the right one
    return replace(header, cells=titles + ["party"] * needs_party), [person(*place) for place in places]


def _fields_of(header: str) -> list[str]:
    known = recognise(header)
    return ([known[0]] if known else []) + hinted_fields(header)[:1]


def _is_name(header: str) -> bool:
    return any(field in NAME_FIELDS for field in _fields_of(header))


def _are_halves_of_a_name(positions: Sequence[int], body: Sequence[Line]) -> bool:
    cells = [line.cells[position] for line in body for position in positions]
    return len(positions) == 2 and 2 * sum(len(cell.split()) == 1 for cell in cells) > len(cells)
