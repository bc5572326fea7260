"""Any passenger list, whatever its kind."""

from collections.abc import Sequence

from seatdesk.formats.listing import Listing, ReadOptions
from seatdesk.formats.lists.columns import understand
from seatdesk.formats.lists.spreadsheet import read_spreadsheet
from seatdesk.formats.messages.pnl import read_name_list
from seatdesk.formats.source import AMENDMENT, LIST_KINDS, MESSAGE, Source


def read_listing(source: Source, options: ReadOptions) -> Listing:
    if source.kind == AMENDMENT:
        raise source.error("an ADL only amends a list: open the flight first, or give it with --adl")
    if source.kind not in LIST_KINDS:
        raise source.error(f"this is a {source.kind}, not a passenger list")
    if source.kind == MESSAGE:
        return read_name_list(source, options)
    return read_spreadsheet(source.name, understand(source, options), options)


def joined(sources: Sequence[Source]) -> Source:
    """The parts of one message, from several files. Lines are then counted through all of them."""
    if len(sources) == 1:
        return sources[0]
    for source in sources:
        if source.kind not in (MESSAGE, AMENDMENT):
            raise source.error("only the parts of a PNL, PRL or ADL can be read together")
    return Source(
        " + ".join(source.name for source in sources), "\n".join(source.text for source in sources).encode()
    )
