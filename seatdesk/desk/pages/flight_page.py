"""One flight's tab. It decides which seating is on show: the document's, a solve's, or a swap's."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from seatdesk.desk.document.document import Document
from seatdesk.desk.document.review import Review
from seatdesk.desk.document.selection import Selection
from seatdesk.desk.document.solving import SolverPool, Solving
from seatdesk.desk.look.announcing import announce
from seatdesk.desk.look.button_row import ButtonRow
from seatdesk.desk.look.widgets import STRETCH, button, column, holder, label, row, say
from seatdesk.desk.pages.changes import ChangeView
from seatdesk.desk.pages.seating import SeatingView
from seatdesk.desk.panels.boarding import BoardingBar
from seatdesk.desk.panels.counts import CountsBar
from seatdesk.desk.panels.exit_bar import ExitBar
from seatdesk.desk.panels.offer import OfferBar
from seatdesk.desk.panels.status import StatusLine, alarm_text
from seatdesk.domain.editing.curtain import concerns_nobody, not_seated_yet
from seatdesk.domain.editing.edits import set_staying
from seatdesk.domain.editing.moves import Mover
from seatdesk.domain.flight import PASSES, Flight
from seatdesk.domain.layout import Layout
from seatdesk.domain.review.changes import count_seats_changed
from seatdesk.domain.review.left_off import seats_ran_out
from seatdesk.domain.words import curtain_note, date_text, paragraph, route_note, sentence, with_commas
from seatdesk.solver.job import FAILED, PROVED, SETTLED, Job, Plan, Progress
from seatdesk.translation import gettext, ngettext


class FlightPage(QWidget):
    """The buttons, counts and status line around the seating or the change list."""

    state_changed = Signal()
    export_changes_chosen = Signal()
    action_chosen = Signal(str)  # a menu entry's name
    leaving = Signal()  # the seating on show is about to give way to a solve, a swap or the page's closing

    def __init__(self, document: Document, pool: SolverPool) -> None:
        super().__init__()
        self.document = document
        document.setParent(self)
        self.review = Review(document.flight)
        self.selection = Selection(self)
        self.solving = Solving(pool, self)
        self.seating = SeatingView(self.review, self.selection, self._mover_for_drag)
        self.swap: ChangeView | None = None
        self.counts, self.status = (
            CountsBar(),
            StatusLine(self.solving.stop, lambda: self.action_chosen.emit("changes")),
        )
        self.alarm = label(kind="alarm", wrap=True)
        self.left_off = button(gettext("Who stays behind…"), lambda: self.action_chosen.emit("left_off"))
        self.exit_bar = ExitBar(lambda: self.action_chosen.emit("exit_check"))
        self.offer = OfferBar()
        self.boarding = BoardingBar(lambda: self.action_chosen.emit("close_gate"))
        self.tools = holder(ButtonRow())  # the window puts its main actions here
        self.tools.setObjectName("tools")
        self.accept, self._leave = (
            button("", self.accept_swap, "primary"),
            button("", self.close_swap),
        )
        self._swap_tools = holder(row(self.accept, self._leave))
        self._views = QStackedWidget()
        self._views.addWidget(self.seating)
        # The counts start from their least width, and take what the buttons leave.
        header = row(self.tools, self._swap_tools, STRETCH, (self.counts, 1000), margin=6)
        self.setLayout(
            column(
                header,
                self.boarding,
                row((self.alarm, 1), self.left_off, spacing=4),
                self.exit_bar,
                self.offer,
                (self._views, 1),
                self.status,
                spacing=0,
            )
        )
        self._step_name = self._announced = ""
        self._then: Callable[[], None] | None = None
        self._swapping: tuple[Flight, Layout, str] | None = None  # while the agent has yet to accept
        document.changed.connect(self._on_document_changed)
        self.solving.progressed.connect(self._on_progress)
        self.solving.finished.connect(self._on_finished)
        self.seating.curtain.picked_up.connect(self.settle)
        self.seating.curtain.dropped.connect(self.move_curtain)
        self.counts.pointed.connect(self._point_out)
        self.selection.changed.connect(self.counts.release)
        self._show(document.flight)

    @property
    def flight(self) -> Flight:
        """The one on show."""
        return self.review.flight

    @property
    def view(self) -> SeatingView | ChangeView:
        return self.swap or self.seating

    @property
    def undecided(self) -> bool:
        """Whether a change of aircraft is waiting to be accepted or discarded."""
        return self._swapping is not None

    @property
    def _moves_curtain(self) -> bool:
        """Whether that change is only of the curtain."""
        if self._swapping is None:
            return False
        old, new = self._swapping[0].layout, self._swapping[1]
        return old.undivided == new.undivided and old != new

    def settle(self) -> None:
        """End any solve and keep the plan on show, so that an edit builds on it and nothing overwrites the edit."""
        if self.solving.running and not self.undecided:
            self.solving.abandon()
            self.document.apply(self._step_name, self.flight)
            self._show_alarms()
            self.status.say(gettext("The search was stopped for your change, keeping the best plan so far."))
            self.state_changed.emit()

    def edit(self, name: str, flight: Flight, effect: str = "", bad: bool = False) -> None:
        """One undo step of this name. The status line reports it, followed by `effect`."""
        self.settle()
        self.document.apply(name, flight)
        self.status.say(
            paragraph((sentence(name), effect)),
            bad,
        )

    def solve(self, name: str, job: Job, then: Callable[[], None] | None = None) -> None:
        """The job's flight may already hold an edit, which then shares the solve's undo step.

        `then` is called if the solve runs to its end.
        """
        self.settle()
        self.leaving.emit()
        self._step_name, self._then = name, then
        self.solving.start(job)
        if not self.undecided:
            self._show(job.flight)
        self.status.say(gettext("Starting…"), fraction=0.03)
        self.state_changed.emit()

    def begin_swap(self, flight: Flight, layout: Layout, prefer: str = PASSES) -> None:
        self.settle()
        job = Job.swap(flight, layout, prefer)
        self._swapping = flight, layout, prefer
        if self._moves_curtain:
            job = replace(job, held=job.held | not_seated_yet(self.document.flight))
        self._open_change_view(job.flight)
        other_aircraft = gettext("Change aircraft to {aircraft}").format(aircraft=layout.name)
        self.solve(_curtain_step(layout) if self._moves_curtain else other_aircraft, job)

    def move_curtain(self, row: int) -> None:
        """At once if that concerns nobody, and otherwise as a swap to be accepted."""
        self.settle()
        layout = self.flight.layout.with_curtain(row)
        if concerns_nobody(self.flight, layout):
            self.edit(_curtain_step(layout), replace(self.flight, layout=layout))
        else:
            self.begin_swap(self.flight, layout)

    def accept_swap(self) -> None:
        moved_curtain, flight, self._swapping = self._moves_curtain, self.flight, None
        self.document.apply(self._step_name, flight)
        self.close_swap()
        on_aircraft = gettext("The flight is now on {aircraft}.").format(aircraft=flight.layout.name)
        self.status.say(sentence(self._step_name) if moved_curtain else on_aircraft)

    def show_changes(self) -> None:
        self.leaving.emit()
        self._open_change_view(self.flight)

    def close_swap(self) -> None:
        self.solving.abandon()
        if self._moves_curtain:
            self.status.say(gettext("The curtain stays where it was."))
        else:
            self.status.say(gettext("The change of aircraft was discarded.") if self.undecided else "")
        self._swapping = None
        if self.swap:
            self._views.removeWidget(self.swap)
            self.swap.deleteLater()
        self.swap = None
        self._show(self.document.flight)
        self.seating.cabin.setFocus()

    def shut(self) -> None:
        self.leaving.emit()
        self.seating.drag.cancel()
        self.solving.abandon()
        self.document.close()

    def release(self) -> Document:
        """End the page, and leave its document open for another."""
        self.settle()
        self.leaving.emit()
        self.document.changed.disconnect(self._on_document_changed)
        return self.document

    def _open_change_view(self, flight: Flight) -> None:
        if self.swap is None:
            self.selection.set()
            self.swap = ChangeView(Review(flight), self.selection)
            self.swap.staying_chosen.connect(self._swap_staying)
            self._views.addWidget(self.swap)
            self._views.setCurrentWidget(self.swap)
            self.swap.action_chosen.connect(self.action_chosen)
            self.swap.export_chosen.connect(self.export_changes_chosen)
        self.swap.deciding = self.undecided
        self._show(flight)

    def swap_again(self, edit: Callable[[Flight], Flight]) -> None:
        """Start the undecided change of aircraft anew, with an edit to the flight as it was before."""
        if self._swapping:
            flight, layout, prefer = self._swapping
            self.begin_swap(edit(flight), layout, prefer)

    def _swap_staying(self, stays: bool) -> None:
        self.swap_again(lambda flight: set_staying(flight, self.selection.whole_parties(flight), stays))

    def _mover_for_drag(self) -> Mover:
        self.settle()
        return self.review.mover

    def _point_out(self, ids: list[str] | None, seats: list[str] | None) -> None:
        self.view.point_out(ids, seats)

    def _on_document_changed(self) -> None:
        if not self.undecided:
            self.solving.abandon()
            self._show(self.document.flight)

    def _on_progress(self, progress: Progress) -> None:
        self.status.say(gettext("{step}…").format(step=progress.step), fraction=progress.fraction)
        if progress.plan:
            self._show(progress.plan.flight)

    def _on_finished(self, plan: Plan | None) -> None:
        if plan is None:
            self.close_swap()
            return
        seconds = max(0.1, plan.seconds)
        if self.undecided:
            self._show(plan.flight)
            report = [gettext("Re-seated in {seconds:.1f} s.").format(seconds=seconds)]
        else:
            report = [
                gettext("Done in {seconds:.1f} s.").format(seconds=seconds),
                _who_had_to_move(self.document.flight, plan.flight),
            ]
            self.document.apply(self._step_name, plan.flight)
            self._show(self.document.flight)
        self.status.say(paragraph([*report, plan.quality.statement]), bad=plan.quality.ending == FAILED)
        if self._then and plan.quality.ending in (PROVED, SETTLED):
            self._then()

    def _show(self, flight: Flight) -> None:
        if flight is not self.flight:
            self.review = self.review.after_edit(flight)
        self.selection.keep_valid(flight)
        self.view.show_review(self.review)
        self.counts.show_review(self.review)
        self.boarding.show_flight(None if self.swap else flight)
        if not self.solving.running:  # until then, the seating is not the agent's to worry about
            self._show_alarms()
        elif self.undecided:  # the last alarms were of the old cabin
            say(self.alarm, self.document.autosave_failure)
        aircraft = with_commas((flight.layout.name, curtain_note(flight.layout)))
        self.status.flight.setText(
            "  ·  ".join(
                filter(
                    None,
                    (
                        flight.number,
                        date_text(flight.date),
                        route_note(flight.route, flight.itinerary),
                        aircraft,
                    ),
                )
            )
        )
        self.status.show_changes(0 if self.swap or self.solving.running else count_seats_changed(flight))
        self.tools.setVisible(not self.swap)
        self._swap_tools.setVisible(bool(self.swap))
        self.accept.setText(
            gettext("&Accept new curtain") if self._moves_curtain else gettext("&Accept new aircraft")
        )
        self.accept.setVisible(self.undecided)
        self.accept.setEnabled(not self.solving.running)
        self._leave.setText(gettext("&Discard") if self.undecided else gettext("&Back to the seating"))
        self.state_changed.emit()

    def _show_alarms(self) -> None:
        say(self.alarm, paragraph((self.document.autosave_failure, alarm_text(self.review))))
        in_doubt = (problem.message for problem in self.review.problems if problem.kind == "exit_doubt")
        if (severe := paragraph((self.alarm.text(), *in_doubt))) not in ("", self._announced):
            announce(self, severe, urgent=True)
        self._announced = severe
        self.left_off.setVisible(seats_ran_out(self.flight))
        self.exit_bar.show_queries(self.review.exit_check, can_settle=not self.undecided)


def _curtain_step(layout: Layout) -> str:
    text = (
        gettext("Move the curtain behind row {row}")
        if layout.curtain_row
        else gettext("Put the curtain away")
    )
    return text.format(row=layout.curtain_row)


def _who_had_to_move(before: Flight, after: Flight) -> str:
    """Empty where nobody had a seat to move from."""
    if not any(before.seating.values()):
        return ""
    moved = sum(
        before.seating.get(p.id, "") not in ("", p.seat)
        for p in after.passengers
        if p.needs_seat and not p.stays_behind
    )
    return (
        ngettext("{count:,} passenger had to move.", "{count:,} passengers had to move.", moved).format(
            count=moved
        )
        if moved
        else gettext("Nobody had to move.")
    )
