"""Choosing an aircraft from the fleet, or from a file."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from seatdesk.desk.dialogs.prompts import ask_choice
from seatdesk.desk.look.widgets import button, column, files_to_open, having, label, tell, tip
from seatdesk.domain.errors import InputError
from seatdesk.domain.layout import Layout
from seatdesk.domain.words import paragraph, seats_by_cabin, sentence, with_notes
from seatdesk.formats.aircraft.fleet import fits_search, layout_from_source, load_fleet
from seatdesk.formats.flight_numbers import ChoiceNeeded
from seatdesk.formats.source import Source
from seatdesk.translation import N_, gettext, pgettext

_TYPICAL = N_("A typical arrangement. Check it against the airline's own before use.")  # as built-in ones say
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)
_LAYOUT = Qt.ItemDataRole.UserRole  # of an item: its place in `layouts`


def read_layout(parent: QWidget, source: Source) -> Layout | None:
    """Asks which flight is meant where a seat map holds several."""
    try:
        return layout_from_source(source)
    except ChoiceNeeded as needed:
        flight = ask_choice(
            parent,
            gettext("Choose a flight"),
            gettext("The seat map holds several flights. Which one?"),
            needed.choices,
        )
        return layout_from_source(source, flight) if flight else None


def _note_of(layout: Layout) -> str:
    return gettext(_TYPICAL) if layout.note == _TYPICAL else layout.note[:200]


class AircraftPicker(QWidget):
    """The fleet as a list that can be searched, with the user's own first."""

    changed = Signal()

    def __init__(
        self, headers: Sequence[str] = (), figures: Callable[[Layout], Sequence[str]] = lambda _: ()
    ) -> None:
        """`figures` gives an aircraft's cells under any further `headers`."""
        super().__init__()
        self._figures = figures
        self.layouts: list[Layout] = []
        self._items: list[QTreeWidgetItem] = []
        self.search = having(
            QLineEdit(placeholderText=gettext("Find an aircraft"), clearButtonEnabled=True),
            accessibleName=gettext("Find an aircraft"),
        )
        self.list = having(QTreeWidget(), rootIsDecorated=False, accessibleName=gettext("Aircraft"))
        self._set_headers([gettext("Aircraft"), pgettext("how many", "Seats"), *headers])
        self._fill()
        self.note = having(label(kind="caption", wrap=True), minimumHeight=44)
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setLayout(
            column(self.search, (self.list, 1), self.note, button(gettext("From a &file…"), self._browse))
        )
        self.setFixedWidth(250 + sum(self.list.columnWidth(2 + n) for n in range(len(headers))))
        self.list.currentItemChanged.connect(self._on_row)
        self.search.textChanged.connect(self._filter)
        for part in (self.list, self.search):
            part.installEventFilter(self)

    @property
    def layout_chosen(self) -> Layout | None:
        item = self.list.currentItem()
        place = item.data(0, _LAYOUT) if item else None
        return None if place is None else self.layouts[place]

    def choose(self, layout: Layout, remark: str = "") -> None:
        """One that is not in the fleet is put at the top."""
        if layout not in self.layouts:
            self.list.insertTopLevelItem(0, self._item(layout, remark))
        self.search.clear()
        self.list.setCurrentItem(self._items[self.layouts.index(layout)])

    def showEvent(self, event: QEvent) -> None:
        if item := self.list.currentItem():
            self.list.scrollToItem(item, QTreeWidget.ScrollHint.PositionAtCenter)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Letters go to the search and arrows to the list, whichever has the focus."""
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress:
            return False
        if watched is self.search:
            other: QWidget | None = self.list if event.key() in _LIST_KEYS else None
        else:
            is_typing = bool(event.text()) and event.text().isprintable()
            other = self.search if is_typing or event.key() == Qt.Key.Key_Backspace else None
        if other:
            QApplication.sendEvent(other, event)
        return other is not None

    def _set_headers(self, headers: list[str]) -> None:
        self.list.setHeaderLabels(headers)
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for place in range(1, len(headers)):
            self.list.headerItem().setTextAlignment(place, _RIGHT)

    def _fill(self) -> None:
        loaded, errors = load_fleet()
        for entry, layout in loaded:
            self.list.addTopLevelItem(self._item(layout, "" if entry.built_in else gettext("yours")))
        for error in errors:
            item = QTreeWidgetItem(
                self.list, [gettext("Unreadable: {file}").format(file=Path(error.file).name)]
            )
            item.setToolTip(0, tip(str(error)))
            item.setFlags(Qt.ItemFlag.NoItemFlags)

    def _item(self, layout: Layout, remark: str) -> QTreeWidgetItem:
        item = QTreeWidgetItem(
            [with_notes(layout.name, remark), str(len(layout.seats)), *self._figures(layout)]
        )
        item.setData(0, _LAYOUT, len(self.layouts))
        item.setToolTip(0, tip(f"{layout.name}\n{seats_by_cabin(layout)}"))
        for place in range(1, item.columnCount()):
            item.setTextAlignment(place, _RIGHT)
        self.layouts.append(layout)
        self._items.append(item)
        return item

    def _filter(self, words: str) -> None:
        """A hidden aircraft is never the chosen one."""
        for item, layout in zip(self._items, self.layouts, strict=True):
            item.setHidden(not fits_search(layout, words))
        current = self.list.currentItem()
        if current is None or current.isHidden():
            shown = (item for item in self._items if not item.isHidden())
            first = min(shown, key=self.list.indexOfTopLevelItem, default=None)
            self.list.setCurrentIndex(self.list.indexFromItem(first) if first else QModelIndex())
        else:
            self.list.scrollToItem(current)

    def _on_row(self) -> None:
        if layout := self.layout_chosen:
            self.note.setText(paragraph((sentence(seats_by_cabin(layout)), _note_of(layout))))
        else:
            self.note.setText(gettext("No aircraft has that name or that many seats."))
        self.changed.emit()

    def _browse(self) -> None:
        for path in files_to_open(self, gettext("Open a layout or a seat map")):
            try:
                if layout := read_layout(self, Source.open(path)):
                    self.choose(layout, gettext("from a file"))
            except InputError as error:
                tell(self, gettext("The layout cannot be opened"), error)
