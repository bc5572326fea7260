"""The lines of the exceptions, in which those of one kind fold into one."""

from collections.abc import Sequence
from itertools import groupby

from PySide6.QtCore import QPointF, QSize, Qt, Signal
from PySide6.QtGui import QIcon, QKeyEvent, QPainter, QPixmap
from PySide6.QtWidgets import QListWidgetItem

from seatdesk.desk.look.theme import current_ink
from seatdesk.desk.panels.wrapping_list import WrappingList
from seatdesk.domain.costs.terms import TERMS
from seatdesk.domain.review.problems import NOTE, SEVERE, Problem
from seatdesk.domain.words import capitalised, passenger_count
from seatdesk.translation import N_, gettext

_SIGNS = {SEVERE: "‼ ", NOTE: "– "}
_MOST_SEVERE_UNFOLDED = 3
_HEADINGS = {
    "exit_doubt": N_("In doubt, and at an exit"),
    "transit": N_("Through passengers in unknown seats"),
    "unseated": N_("Without a seat"),
    "later_leg": N_("Amiss on a later leg"),
    "rule": N_("Rules that do not suit this flight"),
    "child_apart": N_("Children not beside an adult"),
    "child_far": N_("Children with no adult near"),
    "carer": N_("Carers and their charges apart"),
    "exit": N_("Exits with nobody to open them"),
    "cabin": N_("Not in the booked cabin"),
    "zone": N_("In the wrong zone"),
    "lock": N_("Locks that could not be kept"),
    "split": N_("Split parties"),
    "isolated": N_("Beside nobody of their party"),
    "need": N_("Needs not met"),
    "extra_seat": N_("Extra seats missing"),
    "standby": N_("On standby"),
    "unaccompanied": N_("Children with no adult"),
    "wish": N_("Window or aisle wishes not met"),
    "zone_rule": N_("Zone rules relaxed"),
    "refund": N_("Refunds due"),
    "briefing": N_("Exit briefings due"),
    "connection": N_("Tight connections not forward"),
}
_COUNTED_BY_LINE = ("carer", "exit", "split", "zone_rule")
_TOGGLING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space)
_ICON_SIZE = 48  # drawn large, and scaled down to the screen


def heading(alike: Sequence[Problem]) -> str:
    """'Needs not met: 5 passengers', for exceptions of one kind."""
    kind, people = alike[0].kind, {id for problem in alike for id in problem.passengers}
    title = _HEADINGS.get(kind) or (
        TERMS[kind].label if kind in TERMS else capitalised(kind.replace("_", " "))
    )
    count = passenger_count(len(people)) if people and kind not in _COUNTED_BY_LINE else len(alike)
    return gettext("{heading}: {count}").format(heading=gettext(title), count=count)


def _icon(*corners: tuple[float, float]) -> QIcon:
    picture = QPixmap(_ICON_SIZE, _ICON_SIZE)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(current_ink().text)
        painter.drawPolygon([QPointF(*corner) * _ICON_SIZE for corner in corners])
    return QIcon(picture)


class ExceptionList(WrappingList):
    """Broken rules never fold. A kind that the agent has opened stays open."""

    problem_chosen = Signal(object)
    problem_activated = Signal()
    kind_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__(gettext("Exceptions"))
        self._rows: list[Problem | str] = []  # a heading's row has its kind
        self._opened: set[str] = set()
        self.setIconSize(QSize(14, 14))
        self.currentRowChanged.connect(self._announce)
        self.itemClicked.connect(self._click)
        self.itemActivated.connect(self.problem_activated)

    def show_problems(self, problems: Sequence[Problem], alarming: bool) -> None:
        is_alarm_new = any(each.severity == SEVERE and each not in self._rows for each in problems)
        scroll = 0 if is_alarm_new else self.verticalScrollBar().value()
        self.blockSignals(True)
        self.clear()
        self._rows = []
        for kind, group in groupby(problems, lambda problem: problem.kind):
            self._add_kind(kind, list(group), alarming)
        if not problems:
            self.add_remark(gettext("None. No rule is broken, and every wish is met."))
        self._fold()
        self.blockSignals(False)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scroll)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        line, key = self._line(self.currentRow()), event.key()
        kind = line.kind if isinstance(line, Problem) else line
        if isinstance(line, str) and key in _TOGGLING_KEYS:
            self._set_open(line, line not in self._opened)
        elif kind and kind in self._rows and key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            if key == Qt.Key.Key_Left:
                self.setCurrentRow(self._rows.index(kind))
            self._set_open(kind, key == Qt.Key.Key_Right)
        else:
            super().keyPressEvent(event)

    def _add_kind(self, kind: str, alike: Sequence[Problem], alarming: bool) -> None:
        is_severe = alike[0].severity == SEVERE
        if kind != "breach" and len(alike) > (_MOST_SEVERE_UNFOLDED if is_severe else 1):
            self._add_heading(kind, heading(alike), is_severe and alarming)
        for problem in alike:
            item = QListWidgetItem(_SIGNS.get(problem.severity, "! ") + problem.message, self)
            self._rows.append(problem)
            if is_severe and alarming:
                item.setForeground(current_ink().alert)

    def _add_heading(self, kind: str, text: str, is_alarm: bool) -> None:
        item, font = QListWidgetItem(text, self), self.font()
        font.setBold(True)
        item.setFont(font)
        if is_alarm:
            item.setForeground(current_ink().alert)
        self._rows.append(kind)

    def _line(self, number: int) -> Problem | str | None:
        return self._rows[number] if 0 <= number < len(self._rows) else None

    def _announce(self, number: int) -> None:
        if line := self._line(number):
            (self.kind_chosen if isinstance(line, str) else self.problem_chosen).emit(line)

    def _click(self, item: QListWidgetItem) -> None:
        self._announce(self.row(item))
        if isinstance(line := self._line(self.row(item)), str):
            self._set_open(line, line not in self._opened)

    def _set_open(self, kind: str, opened: bool) -> None:
        (self._opened.add if opened else self._opened.discard)(kind)
        self._fold()
        if opened:
            self.scrollToItem(self.item(self._rows.index(kind)), self.ScrollHint.PositionAtTop)

    def _fold(self) -> None:
        shut, opened = _icon((0.3, 0.2), (0.75, 0.5), (0.3, 0.8)), _icon((0.2, 0.3), (0.8, 0.3), (0.5, 0.75))
        indent, folding = _icon(), ""
        for number, line in enumerate(self._rows):
            item = self.item(number)
            if isinstance(line, str):
                folding = line
                item.setIcon(opened if line in self._opened else shut)
            elif line.kind == folding:
                item.setIcon(indent)
                item.setHidden(folding not in self._opened)
