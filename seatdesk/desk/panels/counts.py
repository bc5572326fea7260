"""The counts that are always in view. Clicking one points out the seats behind it."""

from PySide6.QtCore import QRect, QSize, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from seatdesk.desk.document.review import Review
from seatdesk.desk.look.widgets import column, label, restyle, row, tip
from seatdesk.desk.wording import given_up_lines
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating.occupancy import trim
from seatdesk.domain.words import with_commas
from seatdesk.translation import gettext, ngettext, pgettext

_MARGIN, _LEAST_WIDTH = 5, 56
_WORDS_WIDTH, _LEAST_WORDS_WIDTH, _WORDS_HEIGHT = 230, 110, 46


def _counts() -> dict[str, tuple[str, str]]:
    """Each one's caption and meaning."""
    return {
        "seated": (gettext("Seated"), gettext("Passengers with a seat. Infants on laps are not counted.")),
        "isolated": (
            pgettext("how many", "Isolated"),
            gettext("Passengers who have nobody of their party right beside them."),
        ),
        "splits": (gettext("Split parties"), gettext("Parties that do not sit in one piece.")),
        "children_apart": (
            gettext("Children apart"),
            gettext("Children with no adult of their party in the same block of seats."),
        ),
        "gaps": (gettext("Gaps"), gettext("Empty seats behind the first occupied row of a compartment.")),
        "zone_violations": (
            gettext("Zone violations"),
            gettext("Passengers who are not in the smoking or non-smoking zone that they should have."),
        ),
        "imbalance": (
            gettext("Imbalance"),
            gettext(
                "How far the passengers' mean row is from the seats'. A guide for load control, not a load sheet."
            ),
        ),
        "connections_behind": (
            gettext("Connections"),
            gettext("Passengers with a tight connection who sit behind the front third."),
        ),
    }


class _Count(QPushButton):
    def __init__(self, caption: str, meaning: str) -> None:
        super().__init__()
        self.setCheckable(True)
        self.setProperty("kind", "card")
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        self.figure, self._caption, self.meaning = label(kind="figure"), label(caption, "caption"), meaning
        for part in (self.figure, self._caption):
            part.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setLayout(box := column(self.figure, self._caption, spacing=0))
        box.setContentsMargins(_MARGIN, 1, _MARGIN, 2)
        self.setToolTip(tip(meaning))

    def show_figure(self, text: str, bad: bool) -> None:
        self.figure.setText(text)
        self.setAccessibleName(
            gettext("{caption}: {figure}").format(caption=self._caption.text(), figure=text)
        )
        restyle(self.figure, "bad figure" if bad else "figure")

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint().expandedTo(QSize(_LEAST_WIDTH, 0))

    def minimumSizeHint(self) -> QSize:
        box = self.layout()
        return box.sizeHint() if box else QSize()


class _CostCard(_Count):
    """The worst thing that the seating gives up, in words. Its tooltip has them all."""

    def __init__(self) -> None:
        super().__init__(gettext("Given up"), gettext("Given up in this seating, worst first:"))
        restyle(self.figure, "card words")
        self.figure.setWordWrap(True)
        self.figure.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self._lines = [""]

    def show_lines(self, lines: list[str]) -> None:
        self._lines = lines
        self.setAccessibleName(gettext("Given up: {things}").format(things=with_commas(lines)))
        self.setToolTip(tip("\n".join([self.meaning, *lines])))
        self._fit_words()

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint().expandedTo(QSize(_WORDS_WIDTH, 0))

    def minimumSizeHint(self) -> QSize:
        return QSize(_LEAST_WORDS_WIDTH, _WORDS_HEIGHT)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_words()

    def _fit_words(self) -> None:
        """Words that have no room are counted, and never cut."""
        worst, *lesser = self._lines
        self.ensurePolished()
        metrics, room = self.figure.fontMetrics(), QRect(0, 0, self.width() - 2 * _MARGIN, 0)
        needed = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, worst)
        fits = needed.height() < 3 * metrics.height() - 2 and needed.width() <= room.width()
        count = len(self._lines)
        self.figure.setText(
            worst if fits else ngettext("{count:,} thing", "{count:,} things", count).format(count=count)
        )
        caption = ngettext(
            "The worst of {count} thing given up", "The worst of {count} things given up", count
        ).format(count=count)
        has_room = self._caption.fontMetrics().horizontalAdvance(caption) <= room.width()
        self._caption.setText(caption if lesser and fits and has_room else gettext("Given up"))


class CountsBar(QWidget):
    """One card a count."""

    pointed = Signal(object, object)  # passenger ids and seat names; both None to stop pointing

    def __init__(self) -> None:
        super().__init__()
        self.counts = {key: _Count(*texts) for key, texts in _counts().items()}
        self.counts["cost"] = self._cost = _CostCard()
        for key, count in self.counts.items():
            count.clicked.connect(lambda checked, key=key: self._point(key if checked else ""))
        self.setLayout(row(*self.counts.values(), spacing=4))
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Preferred)

    def show_review(self, review: Review) -> None:
        self._review, flight, found = review, review.flight, review.findings
        started, limit = bool(flight.placed), flight.layout.balance_limit
        self.counts["seated"].show_figure(
            f"{len(flight.placed)} / {len(flight.placed) + len(found.unseated)}",
            started and bool(found.unseated),
        )
        for key in ("isolated", "splits", "children_apart", "gaps", "zone_violations"):
            number = len(getattr(found, key))
            self.counts[key].show_figure(str(number) if started else "–", bool(number) and key != "gaps")
        self.counts["imbalance"].show_figure(
            gettext("{share:g}%").format(share=found.imbalance) if started else "–",
            limit is not None and found.imbalance > limit,
        )
        behind = len(found.connections_behind)
        self.counts["connections_behind"].show_figure(
            ngettext("{count} behind", "{count} behind", behind).format(count=behind), bool(behind)
        )
        self.counts["connections_behind"].setVisible(bool(found.tight_connections))
        self.counts["zone_violations"].setVisible(flight.layout.has_zones)
        self._cost.show_lines(given_up_lines(review.given_up) if started else ["–"])
        self.release()

    def release(self) -> None:
        for count in self.counts.values():
            count.setChecked(False)

    def _point(self, key: str) -> None:
        if not key:
            self.pointed.emit(None, None)
            return
        people = self._behind(key)
        seats = (
            [seat.name for seat in self._review.findings.gaps] if key == "gaps" else [p.seat for p in people]
        )
        self.pointed.emit([p.id for p in people], seats)
        self.release()
        self.counts[key].setChecked(True)

    def _behind(self, key: str) -> list[Passenger]:
        review, flight, found = self._review, self._review.flight, self._review.findings
        if key == "seated":
            return found.unseated or [p for p, _ in flight.placed]
        if key == "splits":
            return [p for part in found.splits for p in part]
        if key == "imbalance":
            return _at_the_heavy_end(flight)
        if key == "cost":
            return [p for p in flight.passengers if p.id in review.given_up.passengers]
        return [] if key == "gaps" else list(getattr(found, key))


def _at_the_heavy_end(flight: Flight) -> list[Passenger]:
    heavy = trim(flight.layout, {seat.index for _, seat in flight.placed})
    return [p for p, seat in flight.placed if (seat.place - flight.layout.mean_place) * heavy > 0]
