"""Handing the seating on: to the passengers, and to load control."""

from dataclasses import replace

from seatdesk.desk.commands.offers import Offers
from seatdesk.desk.dialogs.printing import print_slips
from seatdesk.desk.dialogs.zones import ZonesDialog
from seatdesk.desk.look.widgets import confirm
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.domain.editing.issuing import mark_issued
from seatdesk.domain.flight import CLOSED
from seatdesk.domain.review.on_board import gate_state
from seatdesk.domain.rules.breaches import breaches
from seatdesk.domain.rules.zone_caps import over_caps
from seatdesk.translation import gettext


def mark_as_issued(page: FlightPage) -> None:
    """Start the change list afresh, after a question if the seating is unsafe."""
    if broken := breaches(page.flight):
        text = gettext("{breach}.\n\nMark these seats as issued all the same?").format(
            breach=broken[0].message
        )
        if not confirm(page, gettext("The seating breaks a rule"), text, gettext("Mark as issued")):
            return
    if page.swap:
        page.close_swap()
    page.edit(gettext("Mark the seats as issued"), mark_issued(page.flight))
    page.status.say(gettext("The seats are marked as issued, and the change list starts from here."))


def show_slips(page: FlightPage) -> None:
    """Preview and print them, or say that there are none."""
    page.status.say(print_slips(page, page.flight, page.document.title))


def edit_zones(page: FlightPage, offers: Offers) -> None:
    """Show the head counts and take the caps. Where a zone is then too full, offer the moves that mend it."""
    dialog = ZonesDialog(page, page.flight)
    if dialog.run() and dialog.caps != page.flight.zone_caps:
        if page.swap:
            page.close_swap()
        page.edit(gettext("Change the zone caps"), replace(page.flight, zone_caps=dialog.caps))
        # On a closed flight, the offer comes with those of closing.
        if over_caps(page.flight, page.flight.seating) and gate_state(page.flight) != CLOSED:
            offers.move_few(page.flight)
