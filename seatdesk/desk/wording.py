"""Previews and seats in an agent's words."""

from collections.abc import Sequence
from itertools import groupby

from seatdesk.charts.drawing.looks import Looks
from seatdesk.charts.drawing.marks import MARKS
from seatdesk.domain.editing.moves import Preview
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Seat
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.privacy import masked
from seatdesk.domain.review.exit_check import ExitQuery, exit_check
from seatdesk.domain.review.rule_review import keeping_back, unmet
from seatdesk.domain.review.trade_offs import GivenUp
from seatdesk.domain.rules.flags import SEAT_FLAGS
from seatdesk.domain.words import (
    cabin_name,
    capitalised,
    column_note,
    listed,
    name_and_seat,
    paragraph,
    passenger_notes,
    sentence,
    ticked,
    with_commas,
    with_notes,
    zone_note,
)
from seatdesk.translation import N_, gettext, ngettext, pgettext

# Seat flags as they stand in a list of notes. Any other goes by its label.
_FLAG_NOTES = {
    "exit": N_("exit"),
    "no_infant": N_("no infant"),
    "no_child": N_("no child"),
    "no_medical": N_("no medical case"),
    "blocked": N_("blocked"),
    "bassinet": N_("bassinet"),
    "legroom": N_("legroom"),
    "movable_armrest": N_("movable armrest"),
    "no_window": N_("no window"),
    "self_help": N_("exit with no crew"),
    "bulkhead": N_("bulkhead"),
}


def seat_span(flight: Flight, names: list[str]) -> str:
    """'12A–F 13AB', or 'rows 12–16' for many."""
    seats = sorted({flight.layout.by_name[name] for name in names if name}, key=lambda seat: seat.index)
    rows = [list(row) for _, row in groupby(seats, lambda seat: seat.number)]
    if len(rows) > 3:
        return gettext("rows {first}–{last}").format(first=seats[0].number, last=seats[-1].number)

    def letters(row: list[Seat]) -> str:
        unbroken = len(row) > 3 and row[-1].index - row[0].index == len(row) - 1
        return f"{row[0].letter}–{row[-1].letter}" if unbroken else "".join(seat.letter for seat in row)

    return " ".join(f"{row[0].number}{letters(row)}" for row in rows)


def destination(flight: Flight, preview: Preview) -> str:
    """Where those who were picked up would land."""
    return seat_span(flight, [name for id, name in preview.seats.items() if id not in preview.displaced])


def exit_cautions(flight: Flight, preview: Preview) -> list[str]:
    """Whom a move would bring to an exit though they are not known to be adults, those in doubt first."""
    queries = exit_check(flight, preview.seats)
    lines = [
        gettext("Exit seat {seat}: {name} is in doubt. {why}").format(
            seat=query.seat, name=query.passenger.label, why=query.why
        )
        for query in queries
        if query.in_doubt
    ]
    if others := [query.passenger.label for query in queries if not query.in_doubt]:
        lines.append(
            ngettext(
                "Exit seat: {names} is not known to be an adult.",
                "Exit seats: {names} are not known to be adults.",
                len(others),
            ).format(names=listed(others, 2))
        )
    return lines


def rule_cautions(flight: Flight, preview: Preview) -> list[str]:
    """Each `prefer` or `avoid` of the airline's that a move would newly go against."""
    moved = flight.with_seats(preview.seats)
    return [
        gettext("Against the rule “{rule}”.").format(rule=rule)
        for rule in flight.policy.rules_in_force
        if {p.id for p in unmet(moved, rule)}.difference(p.id for p in unmet(flight, rule))
    ]


def cautions(flight: Flight, preview: Preview) -> list[str]:
    """What is said of a move before its costs."""
    return [*exit_cautions(flight, preview), *rule_cautions(flight, preview)]


def brings_doubt_to_an_exit(flight: Flight, preview: Preview) -> bool:
    """Whether the move is to be shown as an alarm, though it is allowed."""
    return any(query.in_doubt for query in exit_check(flight, preview.seats))


def exit_check_line(queries: Sequence[ExitQuery]) -> str:
    """The whole exit check in a line; empty if nobody is on it."""
    sentences = []
    if doubted := [name_and_seat(query.passenger) for query in queries if query.in_doubt]:
        sentences.append(
            ngettext(
                "{names} is in doubt at an exit, and may be a child or need help.",
                "{names} are in doubt at exits, and may be children or need help.",
                len(doubted),
            ).format(names=listed(doubted, 2))
        )
    if others := len(queries) - len(doubted):
        sentences.append(
            ngettext(
                "The list does not show that {count} passenger at an exit is an adult.",
                "The list does not show that {count} passengers at exits are adults.",
                others,
            ).format(count=others)
        )
    return paragraph(sentences)


def exit_standing(passenger: Passenger) -> str:
    """Why someone who is taken as an adult would be on the exit check; empty if they would not."""
    if not passenger.is_adult or passenger.is_known_adult:
        return ""
    if passenger.doubt:
        return gettext("In doubt for an exit seat. {why}").format(why=masked(passenger.doubt))
    return gettext("Not known to be an adult.")


def effect_lines(preview: Preview) -> list[str]:
    """What a move gives up and then what it gains: 'Splits 1 party, isolates 2 passengers'."""
    trade = preview.trade_off
    losses, gains = with_commas(trade.losses), with_commas(trade.gains)
    if gains and losses:
        # Translators: it follows a move's losses, and {gains} lists notes such as "reunites 1 party".
        gains = gettext("But {gains}").format(gains=gains)
    lines = (losses, gains, _comfort_change(trade.comfort), trade.passes)
    return [capitalised(line) for line in lines if line] or [gettext("Nothing lost or gained")]


def _comfort_change(points: int) -> str:
    if points > 0:
        return ngettext("Comfort {count:,} point worse", "Comfort {count:,} points worse", points).format(
            count=points
        )
    if points < 0:
        return ngettext("Comfort {count:,} point better", "Comfort {count:,} points better", -points).format(
            count=-points
        )
    return ""


def effect(flight: Flight, preview: Preview) -> str:
    """The same on one line, after any cautions."""
    return paragraph([*cautions(flight, preview), *map(sentence, effect_lines(preview))])


def given_up_lines(cost: GivenUp) -> list[str]:
    """Worst first. Points are shown only where there is nothing else to say."""
    if cost.things:
        return [capitalised(thing) for thing in cost.things]
    if cost.comfort:
        return [
            ngettext(
                "Comfort alone: {count:,} point", "Comfort alone: {count:,} points", cost.comfort
            ).format(count=cost.comfort)
        ]
    return [pgettext("given up", "Nothing")]


def displacement(flight: Flight, preview: Preview) -> str:
    """'Moves Ann to 12A': who would give way, and where to. Empty if nobody would."""
    people = [flight.by_id[id] for id in preview.displaced if flight.by_id[id].needs_seat]
    people.sort(key=lambda p: not p.paid)
    moves = (
        move_note(with_notes(p.label, gettext("paid seat") if p.paid else ""), preview.seats[p.id])
        for p in people
    )
    return (
        ngettext("Moves {others}", "Moves {others}", len(people)).format(others=listed(moves, 3))
        if people
        else ""
    )


def move_note(who: str, seats: str) -> str:
    """'Ann to 12A', or 'Ann to no seat'."""
    return (
        gettext("{who} to {seats}").format(who=who, seats=seats)
        if seats
        else gettext("{who} to no seat").format(who=who)
    )


def seat_story(flight: Flight, seat: Seat) -> str:
    """What hovering over a seat tells."""
    lines = [
        gettext("{seat}: {features}").format(seat=seat.name, features=with_commas(_features(flight, seat)))
    ]
    if reason := flight.blocks.get(seat.name):
        lines.append(gettext("Blocked: {reason}").format(reason=reason))
    elif seat.name in flight.blocks:
        lines.append(gettext("Blocked: no reason given"))
    lines += (
        gettext("Kept back by the rule “{rule}”").format(rule=rule) for rule in keeping_back(flight, seat)
    )
    lines += (
        gettext("Held by {name}, who joins at {station}").format(name=p.label, station=p.joins_at)
        for p in flight.later_joiners
        if p.seat == seat.name and p.needs_seat
    )
    for passenger in flight.passengers:
        if passenger.seat == seat.name:
            lines += _passenger_story(flight, passenger)
    if (occupant := flight.occupants.get(seat.name)) and len(party := flight.parties[occupant.party_key]) > 1:
        lines.append(
            ngettext("{party}, {count} person", "{party}, {count} people", len(party)).format(
                count=len(party), party=flight.party_label(occupant.party_key)
            )
        )
    return "\n".join(lines)


def spoken_seat(looks: Looks, index: int) -> str:
    """The same for someone who cannot see the seat, and so with its marks."""
    seat, look = looks.flight.layout.seats[index], looks.seats.get(index)
    marks = with_commas(gettext(MARKS[mark]) for mark in look.marks) if look else gettext("Nobody sits here")
    return f"{seat_story(looks.flight, seat)}\n{marks}".strip()


def _features(flight: Flight, seat: Seat) -> list[str]:
    zone = zone_note(seat.zone) if flight.layout.has_zones else ""
    flags = [
        gettext(_FLAG_NOTES.get(name, flag.label)) for name, flag in SEAT_FLAGS.items() if name in seat.flags
    ]
    return [cabin_name(seat.cabin), zone, column_note(seat.column), *flags]


def _passenger_story(flight: Flight, passenger: Passenger) -> list[str]:
    marks = {
        gettext("wants window"): passenger.wants == "window",
        gettext("wants aisle"): passenger.wants == "aisle",
        gettext("locked"): passenger.locked,
    }
    name = with_notes(passenger.label, passenger_notes(passenger, flight.by_id), *ticked(marks))
    return [
        line for line in (name, passenger.request, passenger.why_no_exit, exit_standing(passenger)) if line
    ]
