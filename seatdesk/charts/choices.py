"""Which sheets to print, and on what paper. No Qt, so that the command line can check them at once."""

from collections.abc import Sequence

from seatdesk.domain.errors import InputError

SHEETS = {
    "chart": "Seat chart",
    "overview": "Overview without names",
    "passengers": "Passenger list",
    "crew": "Crew sheet",
    "counts": "Head counts",
    "changes": "Seat changes",
}
PAPERS = {
    "a4": (595.0, 842.0),
    "letter": (612.0, 792.0),
    "a3": (842.0, 1191.0),
    "legal": (612.0, 1008.0),
}  # points
CHART_SUFFIXES = (".pdf", ".svg", ".png")


def chosen_sheets(names: Sequence[str] | None, swapped: bool, suffix: str) -> list[str]:
    """Sheets by name or number, in their printing order. None gives the usual ones for the kind of file."""
    available = [sheet for sheet in SHEETS if swapped or sheet != "changes"]
    if names is None:
        return (
            [sheet for sheet in available if sheet not in ("overview", "counts")]
            if suffix == ".pdf"
            else ["chart"]
        )
    numbered = {str(number): sheet for number, sheet in enumerate(SHEETS, 1)}
    wanted = {numbered.get(name, name.lower()) for name in names}
    if unknown := sorted(wanted - {*SHEETS, "all"}):
        raise InputError(
            f"there is no sheet '{unknown[0]}'; the sheets are {', '.join(SHEETS)}, or 1 to {len(SHEETS)}"
        )
    chosen = [sheet for sheet in available if wanted & {sheet, "all"}]
    if not chosen:
        raise InputError(
            "there is nothing to print" + (": the aircraft has not been changed" if wanted else "")
        )
    return chosen
