"""Taking a flight with stops on to its next station."""

from seatdesk.desk.look.widgets import confirm
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.domain.editing.stations import to_next_station
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.changes import count_seats_changed
from seatdesk.domain.review.head_counts import leg_counts
from seatdesk.domain.review.on_board import gate_state, missing
from seatdesk.domain.words import paragraph
from seatdesk.translation import gettext, ngettext


def go_to_next_station(page: FlightPage) -> None:
    """After a question, if that would leave anything here undone."""
    flight, onward = page.flight, to_next_station(page.flight)
    name = gettext("Go on to {station}").format(station=onward.itinerary.here)
    if (undone := _left_undone(flight)) and not confirm(page, name, "\n\n".join(undone), name):
        return
    this_leg, next_leg = leg_counts(flight)[:2]
    counts = gettext("Left the aircraft: {leaving}. Still on board: {staying}. To join: {joining}.").format(
        leaving=this_leg.leaving, staying=this_leg.heads.total() - this_leg.leaving, joining=next_leg.joining
    )
    is_waiting = any(p.awaits_seat for p in onward.passengers)
    advice = gettext("Press Seat the rest. Nobody who has a seat is moved.") if is_waiting else ""
    page.edit(name, onward, paragraph((counts, advice)))


def _left_undone(flight: Flight) -> list[str]:
    waiting = sum(
        p.awaits_seat and p.is_confirmed and not flight.has_unknown_seat(p) for p in flight.passengers
    )
    unticked, changed = len(missing(flight)) if gate_state(flight) else 0, count_seats_changed(flight)
    texts = (
        (
            ngettext(
                "{count:,} person has no seat, and is taken to have stayed behind.",
                "{count:,} people have no seat, and are taken to have stayed behind.",
                waiting,
            ),
            waiting,
        ),
        (
            ngettext(
                "{count:,} passenger has not been ticked, and is taken to be on board. Close the gate first if not.",
                "{count:,} passengers have not been ticked, and are taken to be on board. Close the gate first if not.",
                unticked,
            ),
            unticked,
        ),
        (
            ngettext(
                "{count:,} change has not been marked as issued. The change list starts afresh at the next station.",
                "{count:,} changes have not been marked as issued. The change list starts afresh at the next station.",
                changed,
            ),
            changed,
        ),
    )
    return [text.format(count=count) for text, count in texts if count]
