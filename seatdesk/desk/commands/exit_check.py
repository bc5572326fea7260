"""Working through the exit check."""

from PySide6.QtCore import QObject

from seatdesk.desk.dialogs.exit_check import ExitCheckDialog
from seatdesk.desk.document.selection import described
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.desk.wording import displacement, effect
from seatdesk.domain.editing.edits import update, with_dependants
from seatdesk.domain.editing.exits import confirm_adults, keep_from_exits
from seatdesk.domain.editing.moves import Preview
from seatdesk.domain.words import listed, paragraph, sentence
from seatdesk.solver.job import Job
from seatdesk.translation import gettext, ngettext


class ExitCheck(QObject):
    """Turns each answer in the dialog into one undo step, until nobody is left or the agent closes it."""

    def __init__(self, page: FlightPage) -> None:
        super().__init__(page)
        self._page, self._dialog = page, ExitCheckDialog(page)
        self._dialog.confirmed.connect(self._confirm)
        self._dialog.exchanged.connect(self._exchange)
        self._dialog.kept_away.connect(self._keep_away)

    def run(self) -> None:
        if self._page.review.exit_check:  # ending a solve may have emptied it
            self._dialog.show_review(self._page.review)
            self._dialog.exec()
        self._dialog.deleteLater()
        self.deleteLater()

    def _confirm(self, ids: list[str]) -> None:
        flight = self._page.flight
        step = ngettext("Confirm {who} as an adult", "Confirm {who} as adults", len(ids)).format(
            who=described(flight, ids)
        )
        self._page.edit(step, confirm_adults(flight, ids))
        self._go_on()

    def _exchange(self, exchange: Preview) -> None:
        flight = self._page.flight
        names = listed(flight.by_id[id].label for id in exchange.seats if flight.by_id[id].needs_seat)
        self._page.edit(
            gettext("Exchange {names}").format(names=names),
            self._page.review.mover.apply(exchange),
            effect(flight, exchange),
        )
        self._go_on()

    def _keep_away(self, id: str, exchange: Preview | None) -> None:
        if not exchange:
            # The search decides anew who sits at that exit, so the check goes on from the bar afterwards.
            self._dialog.accept()
        keep_away(self._page, id, exchange)
        if exchange:
            self._go_on()

    def _go_on(self) -> None:
        if self._page.review.exit_check:
            self._dialog.show_review(self._page.review)
        else:
            self._dialog.accept()


def keep_away(page: FlightPage, id: str, exchange: Preview | None) -> None:
    """Bar a passenger from exits, and move them: by the exchange, or else by a search."""
    flight = page.flight
    step = gettext("Keep {name} from exits").format(name=flight.by_id[id].label)
    if exchange:
        moved = sentence(displacement(flight, exchange))
        barred = keep_from_exits(page.review.mover.apply(exchange), id)
        page.edit(step, barred, paragraph((moved, effect(flight, exchange))))
    else:
        leaving = with_dependants(flight, [id])
        unseated = update(keep_from_exits(flight, id), leaving, seat="", locked=False)
        page.solve(step, Job.make_room(unseated, (), leaving))
