"""Closing the gate, and then offering the free seats."""

from collections import deque
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QWidget

from seatdesk.desk.commands.seats import SeatCommands
from seatdesk.desk.dialogs.grid import Grid
from seatdesk.desk.look.widgets import Dialog, column, label
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.domain.editing.boarding import close_flight
from seatdesk.domain.editing.edits import update
from seatdesk.domain.flight import CLOSED, Flight
from seatdesk.domain.review.holder_moves import HolderMove, gains, holder_moves
from seatdesk.domain.review.left_off import seats_to_spare
from seatdesk.domain.review.measures import Findings, survey
from seatdesk.domain.review.on_board import gate_state, missing
from seatdesk.domain.rules.zone_caps import over_caps
from seatdesk.domain.words import folded, listed, name_and_seat, paragraph, passenger_notes, sentence
from seatdesk.solver.job import Job
from seatdesk.translation import gettext, ngettext


class ClosingDialog(Dialog):
    """Who would be a no-show, and whom that would leave alone on board."""

    def __init__(self, parent: QWidget, flight: Flight, closed: Flight) -> None:
        super().__init__(parent, gettext("Close the gate"), gettext("Close the gate"))
        people = sorted(missing(flight), key=lambda p: folded(p.label))
        heading = ngettext(
            "{count:,} person is not on board, and will be a no-show.",
            "{count:,} people are not on board, and will be no-shows.",
            len(people),
        ).format(count=len(people))
        self.table = Grid(gettext("Not on board"))
        self.table.fill(
            (gettext("Name"), gettext("Seat"), gettext("Party"), gettext("Notes")),
            [(p.label, p.seat, p.party, passenger_notes(p, flight.by_id)) for p in people],
        )
        names = listed(map(name_and_seat, survey(closed).unescorted))
        text = gettext("On board without their adult or carer: {names}.").format(names=names)
        alarms = [label(text, "alarm", wrap=True)] if names else []
        note = label(gettext("Someone who comes late can still be taken."), "faint")
        top = label(heading, "heading", wrap=True)
        self.setLayout(column(top, *alarms, (self.table, 1), note, self.buttons, margin=12))
        self.fit(700, 440)


class Closing(QObject):
    """Makes one offer after another. One that a tick or an edit withdraws is worked out again."""

    def __init__(self, page: FlightPage, seats: SeatCommands) -> None:
        super().__init__(page)
        self._page, self._seats, self._offers = page, seats, seats.offers
        self._turns: deque[Callable[[Flight], None]] = deque()
        self._offered_for = _circumstances(page.flight)
        later = Qt.ConnectionType.QueuedConnection  # after the last offer has been withdrawn
        page.document.changed.connect(self._take_turn, later)
        page.offer.declined.connect(self._pass, later)

    def close(self) -> None:
        """On a flight that is closed already, it only makes the offers again."""
        page, flight = self._page, self._page.flight
        closed = close_flight(flight)
        if missing(flight) and not ClosingDialog(page, flight, closed).run():
            return
        self._offered_for = None
        if closed == flight:
            page.status.say(gettext("The gate is closed already."))
            self._take_turn()
        else:
            page.edit(gettext("Close the gate"), closed)

    def _take_turn(self) -> None:
        page = self._page
        if (now := _circumstances(page.document.flight)) != self._offered_for:
            turns = (self._seat_waiting, self._reunite, self._restore_balance, self._man_exit)
            self._offered_for, self._turns = now, deque(turns if now else ())
        if self._turns and not (page.swap or page.solving.running):
            self._turns[0](page.flight)

    def _pass(self) -> None:
        if self._turns:
            self._turns.popleft()
            self._take_turn()

    def _seat_waiting(self, flight: Flight) -> None:
        def offer(plan: Flight) -> None:
            seated = [p for p, _ in plan.placed if not flight.seating[p.id]]
            text = ngettext(
                "A free seat can go to {names}, who is waiting for one.",
                "Free seats can go to {names}, who are waiting for them.",
                len(seated),
            ).format(names=listed(map(name_and_seat, seated)))
            moves = [HolderMove(p, "", p.seat) for p in seated]
            self._offer(text, gettext("&Assign the seats"), gettext("Seat the rest"), plan, moves)

        is_waiting = any(p.awaits_seat and not flight.has_unknown_seat(p) for p in flight.passengers)
        if is_waiting and seats_to_spare(flight):
            self._offers.work_out(Job.unseated(flight), offer)
        else:
            self._pass()

    def _reunite(self, flight: Flight) -> None:
        def offer(plan: Flight) -> None:
            before, after = _apart(self._page.review.findings), _apart(survey(plan))
            if not after < before:
                self._pass()
                return
            names = listed(flight.party_label(key) for key in flight.parties if key in before - after)
            self._offer_moves(
                gettext("The free seats can bring together {parties}.").format(parties=names), plan
            )

        keys = _apart(self._page.review.findings)
        # Someone who was upgraded is not taken down again for company.
        free = [p.id for p, seat in flight.placed if p.party_key in keys and seat.cabin == p.cabin]
        if free and seats_to_spare(flight):
            job = Job.selection(_unticked(flight), free)
            self._offers.work_out(replace(job, fewest_moves=True), offer)
        else:
            self._pass()

    def _restore_balance(self, flight: Flight) -> None:
        def offer(plan: Flight) -> None:
            plan = flight.with_seats(plan.seating)
            gained = listed(gains(flight, plan))
            self._offer_moves(gained and gettext("Moving a few {gains}.").format(gains=gained), plan)

        limit = flight.layout.balance_limit
        is_off_balance = limit is not None and self._page.review.findings.imbalance > limit
        if is_off_balance or over_caps(flight, flight.seating):
            # Those who still wait have had their turn.
            seated = replace(flight, passengers=tuple(p for p in flight.passengers if p.seat))
            self._offers.work_out(Job.move_few(_unticked(seated)), offer)
        else:
            self._pass()

    def _man_exit(self, flight: Flight) -> None:
        for problem in self._page.review.problems:
            if problem.kind == "exit" and (move := self._seats.volunteer_for(problem.seats)):
                self._offer_moves(sentence(problem.message), flight.with_seats(move.seats))
                return
        self._turns.clear()

    def _offer_moves(self, reason: str, plan: Flight) -> None:
        flight = self._page.flight
        moves = holder_moves(flight, plan, flight.by_id) if reason else []
        if not all(move.new for move in moves):  # nobody on board is offered no seat
            moves = []
        count = len(moves)
        who = ngettext(
            "{count:,} passenger would move: {moves}.", "{count:,} passengers would move: {moves}.", count
        )
        note = gettext("{name} from {old} to {new}")
        notes = listed((note.format(name=m.passenger.label, old=m.old, new=m.new) for m in moves), 2)
        step = ngettext("Move {count:,} passenger", "Move {count:,} passengers", count).format(count=count)
        text = paragraph((reason, who.format(count=count, moves=notes)))
        self._offer(text, gettext("&Move them"), step, plan, moves)

    def _offer(self, text: str, accept: str, step: str, plan: Flight, moves: list[HolderMove]) -> None:
        def carry_out() -> None:
            # The turn is taken again, since there may be more to do, such as a second exit.
            self._page.edit(step, self._page.flight.with_seats(plan.seating))

        if moves:
            self._offers.propose(text, accept, carry_out, moves)
        else:
            self._pass()


def _circumstances(flight: Flight) -> object:
    """None unless it is closed. A late passenger or a new cap is a reason to make the offers again."""
    return (len(flight.no_shows), flight.zone_caps) if gate_state(flight) == CLOSED else None


def _apart(found: Findings) -> set[str]:
    """The keys of the parties that do not sit together."""
    people = (*found.isolated, *found.children_apart, *found.children_far, *found.carers_apart)
    return {p.party_key for p in (*people, *(part[0] for part in found.splits))}


def _unticked(flight: Flight) -> Flight:
    """So that the solver may move them. Only the plan's seats are ever taken over."""
    return update(flight, flight.by_id, boarded=False)
