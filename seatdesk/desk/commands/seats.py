"""What the agent does to the seating: moves, locks, blocks and solves."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, Qt

from seatdesk.desk.commands.offers import Offers
from seatdesk.desk.dialogs.blocking import BlockDialog, seats_named
from seatdesk.desk.dialogs.prompts import ask_text
from seatdesk.desk.document.selection import described
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.desk.wording import brings_doubt_to_an_exit, destination, effect
from seatdesk.domain.editing import edits
from seatdesk.domain.editing.moves import Preview
from seatdesk.domain.errors import InputError
from seatdesk.domain.review.problems import Problem
from seatdesk.domain.words import listed
from seatdesk.formats.values import cells
from seatdesk.solver.job import Job
from seatdesk.translation import gettext

_SETTLED_BY = {"exit_doubt": "exit_check", "rule": "rules"}  # kinds of exception, and their menu entries


class SeatCommands(QObject):
    """Each acts on the page's selection, as one undo step."""

    def __init__(self, page: FlightPage) -> None:
        super().__init__(page)
        self._page, self._selection = page, page.selection
        self.offers = Offers(page)
        view = page.seating
        view.drag.dropped.connect(self.apply)
        # Queued, because applying rebuilds the list or table whose event is still being handled.
        later = Qt.ConnectionType.QueuedConnection
        view.party.chosen.connect(self.apply, later)
        view.exceptions.fix_chosen.connect(self.apply, later)
        view.exceptions.search_chosen.connect(self.search_for_fix, later)
        view.cabin.seat_typed.connect(self.ask_seat)
        for table in view.people.tables:
            table.lines.seat_entered.connect(self._seat_entered, later)

    def apply(self, preview: Preview, make_room: bool = False) -> None:
        page, flight = self._page, self._page.flight
        if preview.refusal:
            self._refuse(preview.refusal)
            return
        movers = [id for id in preview.seats if id not in preview.displaced]
        who, seats = described(flight, movers), destination(flight, preview)
        moved = page.review.mover.apply(preview)
        if make_room and preview.displaced:
            page.solve(
                gettext("Make room for {who} at {seats}").format(who=who, seats=seats),
                Job.make_room(moved, movers, preview.displaced),
            )
        elif moved != flight:
            step = (
                gettext("Move {who} to {seats}").format(who=who, seats=seats)
                if seats
                else gettext("Unseat {who}").format(who=who)
            )
            page.edit(step, moved, effect(flight, preview), bad=brings_doubt_to_an_exit(flight, preview))

    def _refuse(self, reason: str) -> None:
        self._page.status.say(gettext("Not moved: {reason}.").format(reason=reason), bad=True)

    def move_to(self, ids: frozenset[str], seat: str, make_room: bool = False) -> None:
        self._page.settle()
        flight = self._page.flight
        if seat and seat not in flight.layout.by_name:
            self._refuse(
                gettext("there is no seat {seat} on {aircraft}").format(
                    seat=seat, aircraft=flight.layout.name
                )
            )
        elif anchor := next((p.id for p in flight.passengers if p.id in ids), None):
            self._selection.set(ids)
            self.apply(self._page.review.mover.drop(ids, anchor, seat, swap=not make_room), make_room)

    def ask_seat(self, typed: str = "", make_room: bool = False) -> None:
        page, ids = self._page, self._selection.ids
        if ids:
            title = gettext("Make room") if make_room else gettext("Move")
            text = ask_text(
                page, title, gettext("Seat for {who}:").format(who=described(page.flight, ids)), typed
            )
            if text:
                self._seat_entered(tuple(ids), text, make_room)

    def unseat(self) -> None:
        self.move_to(self._selection.ids, "")

    def set_locked(self, locked: bool) -> None:
        flight, ids = self._page.flight, self._selection.ids
        who = described(flight, ids)
        self._page.edit(
            gettext("Lock {who}").format(who=who) if locked else gettext("Unlock {who}").format(who=who),
            edits.set_locked(flight, ids, locked),
        )

    def block(self) -> None:
        page = self._page
        flight = page.flight
        if not (dialog := BlockDialog(page, flight, self._selection.seats(flight))).run():
            return
        seats, reason = dialog.seats, dialog.reason.text().strip()
        if flight.occupants.keys().isdisjoint(seats):
            page.edit(
                gettext("Block {seats}").format(seats=listed(seats)), edits.block_seats(flight, seats, reason)
            )
        else:
            page.solve(
                gettext("Block {seats}").format(seats=listed(seats)), Job.blocking(flight, seats, reason)
            )

    def unblock(self) -> None:
        flight = self._page.flight
        seats = sorted(self._selection.seats(flight).intersection(flight.blocks)) or self._ask_seats(
            " ".join(flight.blocks)
        )
        if seats:
            self._page.edit(
                gettext("Unblock {seats}").format(seats=listed(seats)), edits.unblock_seats(flight, seats)
            )

    def seat_everyone(self) -> None:
        flight = self._page.flight
        if any(p.is_holder and not p.stays_put for p, _ in flight.placed):
            self.offers.reseat_everyone()
        else:
            self._page.solve(gettext("Seat everyone"), Job(flight), self.offers.suggest)

    def seat_unseated(self) -> None:
        start = self._page.flight
        self._page.solve(
            gettext("Seat the rest"), Job.unseated(start), lambda: self.offers.after_seating_the_rest(start)
        )

    def move_few(self) -> None:
        self.offers.move_few(self._page.flight)

    def seat_selection(self) -> None:
        flight, ids = self._page.flight, self._selection.ids
        self._page.solve(
            gettext("Re-seat {who}").format(who=described(flight, ids)), Job.selection(flight, ids)
        )

    def search_for_fix(self, problem: Problem) -> None:
        """Have the solver mend one exception, moving as few others as it can."""
        flight = self._page.flight
        if problem.kind in _SETTLED_BY:
            self._page.action_chosen.emit(_SETTLED_BY[problem.kind])
            return
        if problem.kind == "exit":
            self._man_exit(problem.seats)
            return
        if problem.kind == "breach" and not problem.seats and flight.zone_caps:
            self.move_few()
            return
        if not problem.passengers or not flight.placed:
            self.seat_everyone()
            return
        keys = {flight.by_id[id].party_key for id in problem.passengers}
        ids = [p.id for p in flight.passengers if p.party_key in keys and not p.stays_put]
        self._page.solve(
            gettext("Find better seats for {who}").format(who=described(flight, ids)),
            Job.make_room(flight, (), ids),
        )

    def _man_exit(self, seats: Sequence[str]) -> None:
        if volunteer := self.volunteer_for(seats):
            self.apply(volunteer)
        else:
            self._page.status.say(
                gettext("Nobody who travels alone can be moved to that exit. Tell the crew."), bad=True
            )

    def volunteer_for(self, seats: Sequence[str]) -> Preview | None:
        """The cheapest move of someone who travels alone into one of an exit's seats, though they are on board."""
        flight, mover = self._page.flight, self._page.review.mover
        singles = (p for p, _ in flight.placed if len(flight.parties[p.party_key]) == 1)
        alone = [p for p in singles if not replace(p, boarded=False).stays_put]
        moves = (mover.drop(frozenset([p.id]), p.id, seat) for p in alone for seat in seats)
        return min(
            (move for move in moves if not move.refusal and move.improves), key=lambda m: m.rank, default=None
        )

    def _ask_seats(self, suggestion: str) -> list[str]:
        text = ask_text(
            self._page, gettext("Seats"), gettext("Which seats or rows? For example: 12A 12B 20"), suggestion
        )
        return seats_named(self._page.flight.layout, text or "")

    def _seat_entered(self, ids: tuple[str, ...], text: str, make_room: bool = False) -> None:
        try:
            self.move_to(frozenset(ids), next(iter(cells.seats(text)), ""), make_room)
        except InputError as error:
            self._refuse(str(error))
