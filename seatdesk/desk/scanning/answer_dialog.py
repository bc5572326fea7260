"""The answer to a scan, large enough to read while looking at the passenger."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QDialog, QLayout, QListWidgetItem, QWidget

from seatdesk.desk.look.announcing import announce
from seatdesk.desk.look.theme import current_ink
from seatdesk.desk.look.widgets import STRETCH, button, column, label, row, say
from seatdesk.desk.panels.wrapping_list import WrappingList
from seatdesk.desk.scanning.answers import HUES, Answer
from seatdesk.translation import gettext

_WIDTH, _MARGIN, _CHOICES_HEIGHT = 720, 16, 130


class AnswerDialog(QDialog):
    """Stays until Esc or the next scan. Enter presses nothing, in case a scanner sends one late."""

    print_chosen = Signal()
    person_chosen = Signal(str)  # an id

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(gettext("Boarding pass"))
        self.setWindowModality(Qt.WindowModality.ApplicationModal)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.headline, self.name = label(kind="scan headline"), label(kind="title", wrap=True)
        self.details, self.warnings = (
            label(kind="scan details", wrap=True),
            label(kind="scan warning", wrap=True),
        )
        self.printed = label(kind="heading", wrap=True)
        self.headline.setMinimumWidth(_WIDTH)
        for part in (self.headline, self.name, self.details):
            part.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.choices = WrappingList(gettext("Whom the pass may belong to"))
        self.choices.setFixedHeight(_CHOICES_HEIGHT)
        self.choices.itemClicked.connect(self._choose)
        self.choices.itemActivated.connect(self._choose)
        self.print = button(gettext("Print the slip (P)"), self.print_chosen.emit, "primary")
        buttons = row(
            label(gettext("Scan the next pass at any time."), "faint"),
            STRETCH,
            self.print,
            button(gettext("Close (Esc)"), self.reject),
        )
        parts = (self.headline, self.name, self.details, self.warnings, self.choices, self.printed)
        self._box = column(*parts, buttons, margin=_MARGIN, spacing=12)
        self._box.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        self.setLayout(self._box)
        self._answer: Answer | None = None

    def show_answer(self, answer: Answer) -> None:
        if answer == self._answer:
            return
        self._answer = answer
        self.headline.setText(answer.headline)
        self.headline.setStyleSheet(f"background: {current_ink().tone(HUES[answer.tone])[0].name()}")
        say(self.name, answer.name)
        say(self.details, "\n".join(answer.details))
        say(self.warnings, "\n".join(answer.warnings))
        self.choices.clear()
        for id, text in answer.choices:
            QListWidgetItem(text, self.choices).setData(Qt.ItemDataRole.UserRole, id)
        self.choices.setVisible(bool(answer.choices))
        self.print.setVisible(bool(answer.about))
        self.setFocus()
        announce(self, answer.spoken, urgent=True)

    def come_forward(self) -> None:
        """Above any dialog that has opened since."""
        self._answer = None
        say(self.printed, "")
        if QApplication.activeModalWidget() is not self:
            self.hide()
            self._go_to_top()
        self.show()
        self.raise_()
        self.activateWindow()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_P and self.print.isVisible() and not event.isAutoRepeat():
            self.print_chosen.emit()
        elif event.key() == Qt.Key.Key_Down and self.choices.isVisible():
            self.choices.setFocus()
            self.choices.setCurrentRow(0)
        else:
            super().keyPressEvent(event)

    def _go_to_top(self) -> None:
        """Where the longest answer still has room below."""
        if parent := self.parentWidget():
            area = parent.screen().availableGeometry()
            self.move(area.center().x() - _WIDTH // 2 - _MARGIN, area.top() + area.height() // 10)

    def _choose(self, item: QListWidgetItem) -> None:
        self.person_chosen.emit(item.data(Qt.ItemDataRole.UserRole))
