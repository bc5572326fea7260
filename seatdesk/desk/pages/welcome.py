"""The first screen."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QIcon, QShowEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QPushButton, QSizePolicy, QWidget

from seatdesk.desk import settings
from seatdesk.desk.look.widgets import STRETCH, button, column, having, holder, label, row, tip
from seatdesk.examples import EXAMPLES, Example
from seatdesk.paths import bundled
from seatdesk.translation import gettext


class Welcome(QWidget):
    """The first screen: open a file, an example or a recent flight."""

    open_chosen = Signal()
    file_chosen = Signal(object)
    example_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        logo = label()
        logo.setPixmap(
            QIcon(str(bundled("resources", "icon.png"))).pixmap(QSize(72, 72), self.devicePixelRatioF())
        )
        title = column(
            label("Seatdesk", "title"),
            label(gettext("Seats every party together, and again when the aircraft changes."), "faint"),
            spacing=0,
        )
        self.open = button(gettext("Open a passenger list…"), self.open_chosen.emit, "primary")
        self.open.setMinimumHeight(44)
        self.open.setAutoDefault(True)
        hint = label(
            gettext(
                "A spreadsheet, a CSV file, a PNL or a saved flight. You can also drop a file here, or paste a list."
            ),
            "faint",
            wrap=True,
        )
        self.examples = [self._card(example) for example in EXAMPLES if example.description]
        self.recent = having(QListWidget(), accessibleName=gettext("Recent files"), maximumHeight=150)
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.itemClicked.connect(self._open_recent)
        self.recent.itemActivated.connect(self._open_recent)
        body = holder(
            column(
                row(logo, title, STRETCH, spacing=16),
                column(self.open, hint),
                column(
                    label(gettext("Try an example"), "heading"),
                    row(*self.examples[:2]),
                    row(*self.examples[2:]),
                ),
                column(label(gettext("Recent files"), "heading"), self.recent),
                spacing=24,
            )
        )
        body.setFixedWidth(780)
        self.setLayout(column(STRETCH, row(STRETCH, body, STRETCH), STRETCH))

    def showEvent(self, event: QShowEvent) -> None:
        self.recent.clear()
        for path in settings.recent_files():
            item = QListWidgetItem(
                gettext("{file}    in {folder}").format(file=path.name, folder=path.parent), self.recent
            )
            item.setData(Qt.ItemDataRole.UserRole, str(path))
            item.setToolTip(tip(str(path)))
        if not self.recent.count():
            QListWidgetItem(
                gettext("The files that you open and save will be listed here."), self.recent
            ).setFlags(Qt.ItemFlag.NoItemFlags)
        self.open.setFocus()

    def _card(self, example: Example) -> QPushButton:
        card = button("", lambda: self.example_chosen.emit(example), "card")
        card.setLayout(
            column(
                label(gettext(example.title), "heading"),
                label(gettext(example.description), "caption", wrap=True),
                STRETCH,
                margin=12,
                spacing=2,
            )
        )
        card.setAccessibleName(gettext(example.title))
        card.setAutoDefault(True)
        card.setMinimumHeight(64)
        card.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Preferred)  # its words may wrap
        return card

    def _open_recent(self, item: QListWidgetItem) -> None:
        if path := item.data(Qt.ItemDataRole.UserRole):
            self.file_chosen.emit([Path(path)])
