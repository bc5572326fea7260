"""The short text that a command prints in place of JSON."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from seatdesk.domain.words import listed, paragraph, party_count
from seatdesk.formats.listing import Listing
from seatdesk.formats.notes import Note, Unexplained
from seatdesk.formats.summary import Summary
from seatdesk.translation import gettext, ngettext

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
    words = [asdict(word) for word in listing.unexplained]
    counts = asdict(Summary.of(listing.passengers, listing.notes))
    return {"reading": counts | {"notes": notes, "unexplained": words}}


def reading_text(listing: Listing) -> str:
    """What the window's preview ends in."""
    counts = gettext("Read: {counts}.").format(counts=Summary.of(listing.passengers, listing.notes))
    lines = [*map(_note_line, listing.notes), *map(_word_line, listing.unexplained)]
    if any(not word.answer for word in listing.unexplained):
        lines.append(
            gettext(
                "Say what a word means with --word WORD=nothing, child, need or cancelled, or use --no-bearing HEADER."
            )
        )
    return "\n".join([counts, *(f" - {line}" for line in lines)])


def _note_line(note: Note) -> str:
    if note.reversed:
        return gettext("{note} [Reversed: {instead}]").format(note=note.sentence, instead=note.instead)
    return f"{note.sentence} [{note.instead}: --reverse {note.key}]" if note.key else note.sentence


def _word_line(word: Unexplained) -> str:
    if not word.answer:
        return word.sentence
    if word.word is None:
        return gettext("The column '{column}' was taken to have no bearing, as you said.").format(
            column=word.column
        )
    text = gettext("'{word}' was taken as you said ({meaning}), for {names}.")
    return text.format(word=word.word, meaning=word.answer, names=listed(word.names))


def summary(data: Mapping[str, Any], no_shows: Sequence[str] = ()) -> str:
    """The result in a few lines, from its JSON object and the names of any no-shows."""
    lines = [
        *map(_amendment_line, data.get("amendments", ())),
        *_count_lines(data["measures"], data["aircraft"]),
    ]
    leg_line = gettext("{leg}: {people} on board; joining {joining}, leaving {leaving}.")
    lines += map(leg_line.format_map, data.get("legs", ()))
    if data["curtain"]:
        lines.append(gettext("The curtain is behind row {curtain}.").format_map(data))
    if no_shows:
        lines.append(
            ngettext("{count:,} no-show: {ids}.", "{count:,} no-shows: {ids}.", len(no_shows)).format(
                count=len(no_shows), ids=listed(no_shows, _MOST_EXCEPTIONS)
            )
        )
    if "changes" in data:
        lines.append(data["change_summary"])
    elif moved := data["measures"]["holders_moved"]:
        lines.append(
            ngettext(
                "{count:,} passenger who came with a seat must be given another.",
                "{count:,} passengers who came with a seat must be given another.",
                moved,
            ).format(count=moved)
        )
    if "quality" in data:
        lines.append(data["quality"]["statement"])
    if seats := [query["seat"] for query in data["exit_check"]]:
        lines.append(
            ngettext(
                "Exit check: the passenger in {seats} is not known to be an adult.",
                "Exit check: the passengers in {seats} are not known to be adults.",
                len(seats),
            ).format(seats=listed(seats, len(seats)))
        )
    return "\n".join([*lines, *_exception_lines(data["exceptions"])])


def _amendment_line(line: Mapping[str, str]) -> str:
    heading = gettext("{action}: {name}").format(action=line["action"], name=line["name"])
    return paragraph((heading, line["detail"]))


def _count_lines(counts: Mapping[str, Any], aircraft: str) -> Iterator[str]:
    parties = party_count(counts["parties"])
    seated = counts["passengers"] - counts["unseated"]
    yield ngettext(
        "{aircraft}: {seated} of {count:,} passenger seated, in {parties}.",
        "{aircraft}: {seated} of {count:,} passengers seated, in {parties}.",
        counts["passengers"],
    ).format(aircraft=aircraft, seated=seated, count=counts["passengers"], parties=parties)
    yield gettext(
        "Isolated {isolated}, split parties {splits}, children apart {children_apart}, gaps {gaps}, "
        "imbalance {imbalance:g}%."
    ).format_map(counts)
    if tight := counts["tight_connections"]:
        yield ngettext(
            "{behind} of {count:,} tight connection behind the front third.",
            "{behind} of {count:,} tight connections behind the front third.",
            tight,
        ).format(behind=counts["connections_behind"], count=tight)


def _exception_lines(exceptions: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    """Every severe one, and the first of the others."""
    left_out = 0
    for number, exception in enumerate(exceptions):
        if exception["severity"] == "severe":
            yield f"!! {exception['message']}"
        elif number < _MOST_EXCEPTIONS:
            yield f" - {exception['message']}"
        else:
            left_out += 1
    if left_out:
        rest = ngettext(
            "and {count} more; --json lists them all", "and {count} more; --json lists them all", left_out
        ).format(count=left_out)
        yield f" - {rest}"
