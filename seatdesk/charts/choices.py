"""Which sheets to print, and on what paper. No Qt, so that the command line can check them at once."""

from collections.abc import Sequence

from seatdesk.domain.errors import InputError

SHEETS = {
    "chart": "Seat chart",
    "overview": "Overview without names",
    "names": "Passengers by name",
    "seats": "Passengers by seat",
    "crew": "Crew sheet",
    "counts": "Head counts",
    "changes": "Seat changes",
    "slips": "Seat change slips",
}
FOR_THE_CREW = ("chart", "crew")
OF_CHANGES = ("changes", "slips")
_USUAL = ("chart", "names", "crew", "changes")
_NUMBERED = ("chart", "overview", "passengers", "crew", "counts", "changes", "slips")
_BOTH_LISTS = "passengers"
PAPERS = {
    "a4": (595.0, 842.0),
    "letter": (612.0, 792.0),
    "a3": (842.0, 1191.0),
    "legal": (612.0, 1008.0),
}  # points
CHART_SUFFIXES = (".pdf", ".svg", ".png")


def chosen_sheets(names: Sequence[str] | None, news: bool, suffix: str) -> list[str]:
    """Sheets by name or number, in their printing order. None gives the usual ones for the kind of file.

    Without `news`, the sheets of changes are printed only when they are asked for by name.
    """
    worthwhile = [sheet for sheet in SHEETS if news or sheet not in OF_CHANGES]
    if names is None:
        return [sheet for sheet in worthwhile if sheet in _USUAL] if suffix == ".pdf" else ["chart"]
    numbered = {str(number): sheet for number, sheet in enumerate(_NUMBERED, 1)}
    groups = {"all": worthwhile, _BOTH_LISTS: ["names", "seats"]}
    asked = (numbered.get(name, name.lower()) for name in names)
    wanted = {sheet for name in asked for sheet in groups.get(name, [name])}
    if unknown := sorted(wanted - set(SHEETS)):
        raise InputError(
            f"there is no sheet '{unknown[0]}'; the sheets are {', '.join(SHEETS)}, "
            f"and {_BOTH_LISTS} for both lists"
        )
    if not wanted:
        raise InputError("there is nothing to print")
    return [sheet for sheet in SHEETS if sheet in wanted]
