"""The line that says what is happening, and the alarm above the cabin."""

from collections.abc import Callable, Iterator

from PySide6.QtWidgets import QProgressBar, QSizePolicy, QWidget

from seatdesk.desk.document.review import Review
from seatdesk.desk.look.announcing import announce
from seatdesk.desk.look.widgets import button, having, label, restyle, row, tip
from seatdesk.domain.words import paragraph, sentence
from seatdesk.translation import gettext, ngettext

_MOST_HEIGHT = 60  # three lines; the tooltip has any more


class StatusLine(QWidget):
    """A message, the solver's progress with Stop, the way to the change list, and the flight's identity."""

    def __init__(self, on_stop: Callable[[], None], on_changes: Callable[[], None]) -> None:
        super().__init__()
        self.message, self.flight = label(wrap=True), label(kind="faint")
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.message.setMaximumHeight(_MOST_HEIGHT)
        self.flight.setMaximumWidth(420)
        self.progress = having(
            QProgressBar(textVisible=False), maximumWidth=180, accessibleName=gettext("Progress")
        )
        self.stop = button(gettext("Stop"), on_stop)
        self.stop.setToolTip(gettext("Keep the best plan found so far"))
        self.changes = button("", on_changes)
        self.changes.setToolTip(gettext("Open the change list (Ctrl+Shift+K)"))
        self.setLayout(
            box := row(self.progress, self.stop, (self.message, 1), self.changes, self.flight, spacing=10)
        )
        box.setContentsMargins(10, 0, 10, 2)
        self.setMinimumHeight(self.stop.sizeHint().height() + 2)
        self.say("")

    def show_changes(self, count: int) -> None:
        """How many seats differ from the issued ones. At none, the button goes."""
        self.changes.setText(
            ngettext("{count:,} change to hand on", "{count:,} changes to hand on", count).format(count=count)
        )
        self.changes.setVisible(bool(count))

    def say(self, text: str, bad: bool = False, fraction: float | None = None) -> None:
        """With a `fraction`, a solve is under way."""
        self.message.setText(text)
        self.message.setToolTip(tip(text))
        restyle(self.message, "error" if bad else "")
        self.progress.setValue(round(100 * (fraction or 0)))
        self.progress.setVisible(fraction is not None)
        self.stop.setVisible(fraction is not None)
        if text and fraction is None:
            announce(self, text, urgent=bad)


def alarm_text(review: Review) -> str:
    """What must not go unnoticed: broken rules, a child without its adult, balance, and people without a seat."""
    unknown = (sentence(problem.message) for problem in review.problems if problem.kind == "transit")
    return paragraph((*unknown, *(_alarms(review) if review.flight.placed else ())))


def _alarms(review: Review) -> Iterator[str]:
    broken = [problem.message for problem in review.problems if problem.kind == "breach"]
    if len(broken) > 1:
        yield ngettext(
            "Unsafe: {breach} (and {count} more).", "Unsafe: {breach} (and {count} more).", len(broken) - 1
        ).format(count=len(broken) - 1, breach=broken[0])
    elif broken:
        yield gettext("Unsafe: {breach}.").format(breach=broken[0])
    yield from (
        sentence(problem.message) for problem in review.problems if problem.kind in ("unescorted", "balance")
    )
    if waiting := sum(
        not (p.seat or p.standby or review.flight.has_unknown_seat(p)) for p in review.flight.passengers
    ):
        yield ngettext("{count:,} person has no seat.", "{count:,} people have no seat.", waiting).format(
            count=waiting
        )
