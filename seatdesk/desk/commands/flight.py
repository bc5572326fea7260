"""What the agent does to the flight itself: its passengers, details, policy and aircraft."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject

from seatdesk.desk.dialogs.change_aircraft import ChangeAircraftDialog
from seatdesk.desk.dialogs.curtain import CurtainDialog
from seatdesk.desk.dialogs.left_off import LeftOffDialog
from seatdesk.desk.dialogs.passenger import PassengerDialog
from seatdesk.desk.dialogs.policy import PolicyDialog
from seatdesk.desk.dialogs.prompts import FlightDetailsDialog
from seatdesk.desk.dialogs.rules import RulesDialog, kept_back
from seatdesk.desk.document.selection import described
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.domain.airline_rules import AirlineRule
from seatdesk.domain.editing import edits
from seatdesk.domain.editing.stations import with_route
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import Policy
from seatdesk.solver.job import Job
from seatdesk.translation import gettext


class FlightCommands(QObject):
    """Each asks what it needs to, and then edits or solves the page's flight."""

    def __init__(self, page: FlightPage) -> None:
        super().__init__(page)
        self._page, self._selection = page, page.selection
        for table in (page.seating.people.passengers, page.seating.people.unseated):
            table.activated.connect(self.edit_passenger)

    def add_passenger(self) -> None:
        page, flight = self._page, self._page.flight
        mate = (
            flight.by_id[min(self._selection.ids)]
            if len(self._selection.parties(flight)) == 1
            else Passenger("")
        )
        dialog = PassengerDialog(
            page, flight, Passenger("", cabin=mate.cabin, leaves_at=mate.leaves_at), mate.id
        )
        if dialog.run():
            added = edits.add_passenger(flight, dialog.passenger)
            newcomer = added.passengers[len(flight.passengers)]
            if flight.placed:
                page.solve(
                    gettext("Add {name}").format(name=newcomer.label), Job(added, frozenset(flight.by_id))
                )
            else:
                page.edit(gettext("Add {name}").format(name=newcomer.label), added)
            self._selection.set([newcomer.id])

    def edit_passenger(self) -> None:
        page = self._page
        page.settle()
        flight = page.flight
        chosen = sorted(
            (p for p in flight.passengers if p.id in self._selection.ids), key=lambda p: not p.needs_seat
        )
        if chosen and (dialog := PassengerDialog(page, flight, chosen[0])).run():
            edited, reasons = edits.without_new_breaches(
                flight, with_route(edits.edit_passenger(flight, dialog.passenger)), {chosen[0].id}
            )
            page.edit(gettext("Edit {name}").format(name=dialog.passenger.label), edited)
            if reasons:
                page.status.say(
                    gettext("{breach}, so the seat was taken back.").format(breach=reasons[0]), bad=True
                )

    def remove_passengers(self) -> None:
        flight, ids = self._page.flight, self._selection.ids
        self._page.edit(
            gettext("Remove {who}").format(who=described(flight, ids)), edits.remove_passengers(flight, ids)
        )

    def join_parties(self) -> None:
        self._page.edit(gettext("Join parties"), edits.join_parties(self._page.flight, self._selection.ids))

    def split_party(self) -> None:
        flight, ids = self._page.flight, self._selection.ids
        self._page.edit(
            gettext("Split off {who}").format(who=described(flight, ids)), edits.split_party(flight, ids)
        )

    def set_staying(self, stays: bool) -> None:
        flight, ids = self._page.flight, self._selection.ids
        who = described(flight, ids)
        name = (
            gettext("Leave {who} behind").format(who=who)
            if stays
            else gettext("Let {who} travel").format(who=who)
        )
        self._page.edit(name, edits.set_staying(flight, ids, stays))

    def exchange_left_off(self) -> None:
        page = self._page
        page.settle()
        if not (dialog := LeftOffDialog(page, page.flight)).run():
            return
        exchange = partial(edits.exchange_travellers, boarding=dialog.boarding, giving_way=dialog.giving_way)
        if page.undecided:
            page.swap_again(exchange)
        else:
            name = gettext("Let {who} travel").format(who=described(page.flight, dialog.boarding))
            page.solve(name, Job.make_room(exchange(page.flight), (), dialog.boarding))

    def edit_details(self) -> None:
        if (dialog := FlightDetailsDialog(self._page, self._page.flight)).run():
            self._page.edit(gettext("Edit the flight's details"), dialog.flight)

    def edit_policy(self, policy: Policy | None = None) -> None:
        page = self._page
        if (dialog := PolicyDialog(page, policy or page.flight.policy)).run():
            page.edit(gettext("Change the seating settings"), page.flight.with_policy(dialog.policy))
            page.status.say(
                gettext("The settings are changed. Seat everyone again to apply them to the seating.")
            )

    def edit_rules(self, new: AirlineRule | None = None) -> None:
        page = self._page
        if not (dialog := RulesDialog(page, page.flight, new)).run():
            return
        policy = replace(page.flight.policy, rules=tuple(dialog.rules))
        if policy != page.flight.policy:
            page.edit(gettext("Change the seating rules"), page.flight.with_policy(policy))
            page.status.say(
                gettext("The rules are changed, and nobody has moved. Seat everyone again to apply them.")
            )

    def keep_back(self) -> None:
        flight = self._page.flight
        self.edit_rules(kept_back(flight, self._page.selection.seats(flight)))

    def change_aircraft(self) -> None:
        page = self._page
        if (dialog := ChangeAircraftDialog(page, page.flight)).run() and (layout := dialog.layout_chosen):
            if page.flight.swapped or any(p.seat for p in page.flight.everyone):
                page.begin_swap(page.flight, layout, dialog.prefer)
            else:
                page.edit(
                    gettext("Change aircraft to {aircraft}").format(aircraft=layout.name),
                    replace(page.flight, layout=layout, blocks={}, zone_caps={}).with_seats(
                        dict.fromkeys(page.flight.by_id, "")
                    ),
                )

    def move_curtain(self) -> None:
        if (dialog := CurtainDialog(self._page, self._page.flight)).run():
            self._page.move_curtain(dialog.row)

    def step_history(self, forward: bool) -> None:
        history = self._page.document.history
        if forward:
            step = history.redoText()
            history.redo()
            report = gettext("Redone: {step}.").format(step=step)
        else:
            step = history.undoText()
            history.undo()
            report = gettext("Undone: {step}.").format(step=step)
        self._page.status.say(report if step else "")
