"""The short text that a command prints in place of JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from seatdesk.domain.words import counted
from seatdesk.formats.listing import Listing
from seatdesk.formats.notes import Note
from seatdesk.formats.summary import Summary

if TYPE_CHECKING:
    from seatdesk.formats.messages.adl import Amendment

_MOST_EXCEPTIONS = 15


def amendment_data(amendments: "Sequence[Amendment]") -> dict[str, Any]:
    """The JSON's `amendments`, if any ADL was given."""
    lines = [
        {"action": action, "id": p.id, "name": p.name, "detail": detail}
        for a in amendments
        for action, p, detail in a.lines()
    ]
    return {"amendments": lines} if amendments else {}


def reading_data(listing: Listing) -> dict[str, Any]:
    """The JSON's `reading`."""
    notes = [asdict(note) for note in listing.notes]
    return {"reading": asdict(Summary.of(listing.passengers, listing.notes)) | {"notes": notes}}


def reading_text(listing: Listing) -> str:
    """What the window's preview ends in."""
    return "\n".join(
        [f"Read: {Summary.of(listing.passengers, listing.notes)}.", *map(_note_line, listing.notes)]
    )


def _note_line(note: Note) -> str:
    if note.reversed:
        return f" - {note.sentence} [Reversed: {note.instead.lower()}]"
    return f" - {note.sentence}" + (f" [{note.instead}: --reverse {note.key}]" if note.key else "")


def summary(data: Mapping[str, Any]) -> str:
    """The result in a few lines, from its JSON object."""
    counts = data["measures"]
    lines = [
        f"{line['action']}: {line['name']} {line['detail']}".rstrip() for line in data.get("amendments", ())
    ]
    lines += [
        f"{data['aircraft']}: {counts['passengers'] - counts['unseated']} of "
        f"{counted(counts['passengers'], 'passenger')} "
        f"seated, in {counted(counts['parties'], 'party', 'parties')}.",
        f"Isolated {counts['isolated']}, split parties {counts['splits']}, children apart {counts['children_apart']}, "
        f"gaps {counts['gaps']}, imbalance {counts['imbalance']:g}%.",
    ]
    if counts["tight_connections"]:
        lines.append(
            f"{counts['connections_behind']} of {counted(counts['tight_connections'], 'tight connection')} "
            "behind the front third."
        )
    if counts["holders_moved"] and "changes" not in data:
        lines.append(
            f"{counted(counts['holders_moved'], 'passenger')} who came with a seat must be given another."
        )
    if "changes" in data:
        lines.append(data["change_summary"])
    if "quality" in data:
        lines.append(data["quality"]["statement"])
    exceptions = data["exceptions"]
    shown = [
        e for number, e in enumerate(exceptions) if number < _MOST_EXCEPTIONS or e["severity"] == "severe"
    ]
    lines += [f"{'!!' if e['severity'] == 'severe' else ' -'} {e['message']}" for e in shown]
    if len(shown) < len(exceptions):
        lines.append(f" - and {len(exceptions) - len(shown)} more; --json lists them all")
    return "\n".join(lines)
