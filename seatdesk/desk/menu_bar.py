"""Building the menus from the table of actions, and keeping them current."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar, QPushButton

from seatdesk.desk import settings
from seatdesk.desk.actions import BUTTONS, CONTEXT_MENU, ONLY_WHEN_AVAILABLE, MenuEntry, menus
from seatdesk.desk.commands.opening import Opener
from seatdesk.desk.document.selection import described
from seatdesk.desk.look.theme import THEMES
from seatdesk.desk.look.widgets import button, no_mnemonic, restyle, tip
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.desk.workspace import Workspace
from seatdesk.examples import EXAMPLES
from seatdesk.languages import languages
from seatdesk.translation import gettext, translated


class Menus:
    """The menu bar, each page's buttons and the context menus, which share their actions."""

    def __init__(self, bar: QMenuBar, workspace: Workspace, opener: Opener) -> None:
        self._bar, self._workspace, self._opener = bar, workspace, opener
        self.actions: dict[str, QAction] = {}
        self._entries: list[MenuEntry] = []
        submenus = {
            "recent": self._add_recent,
            "examples": self._add_examples,
            "theme": self._add_themes,
            "language": self._add_languages,
        }
        for title, entries in menus(workspace, opener).items():
            menu = bar.addMenu(title)
            for entry in entries:
                if isinstance(entry, MenuEntry):
                    menu.addAction(self._action(entry))
                elif entry in submenus:
                    submenus[entry](menu)
                else:
                    menu.addSeparator()

    def attach(self, page: FlightPage) -> None:
        """Give a new page its buttons and its context menus."""
        page.seating.cabin.menu_wanted.connect(partial(self.show_context_menu, page))
        page.action_chosen.connect(lambda name: self.actions[name].trigger())
        for table in page.seating.people.tables:
            table.customContextMenuRequested.connect(
                lambda where, table=table: self.show_context_menu(
                    page, "", table.viewport().mapToGlobal(where)
                )
            )
        box = page.tools.layout()
        assert box
        for name, text in BUTTONS.items():
            made = button(gettext(text), self.actions[name].trigger)
            made.setObjectName(name)
            box.addWidget(made)

    def refresh(self) -> None:
        page = self._workspace.page
        for entry in self._entries:
            action, is_available = (
                self.actions[entry.name],
                entry.available is None or bool(page and entry.available(page)),
            )
            action.setVisible(is_available or entry.name not in ONLY_WHEN_AVAILABLE)
            action.setEnabled(is_available)
            if entry.checked:
                action.setChecked(bool(page and entry.checked(page)))
        history = page.document.history if page else None
        undo, redo = (history.undoText(), history.redoText()) if history else ("", "")
        self.actions["undo"].setText(
            gettext("&Undo {step}").format(step=no_mnemonic(undo[:60])) if undo else gettext("&Undo")
        )
        self.actions["redo"].setText(
            gettext("&Redo {step}").format(step=no_mnemonic(redo[:60])) if redo else gettext("&Redo")
        )
        if page:
            self._refresh_buttons(page)

    def _refresh_buttons(self, page: FlightPage) -> None:
        """The main button never moves anyone who has a seat."""
        flight = page.document.flight
        has_rest = bool(flight.placed) and any(p.awaits_seat for p in flight.passengers)
        for made in page.tools.findChildren(QPushButton):
            if made.objectName() == "seat_unseated":
                made.setVisible(has_rest or any(p.issued for p in flight.passengers))
                restyle(made, "primary" if has_rest else "")
            elif made.objectName() == "seat_everyone":
                made.setText(gettext("Re-seat all") if flight.placed else gettext(BUTTONS["seat_everyone"]))
                restyle(made, "" if flight.placed else "primary")
            action = self.actions[made.objectName()]
            made.setEnabled(action.isEnabled())
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            made.setToolTip(tip(gettext("{action} ({keys})").format(action=action.iconText(), keys=keys)))

    def show_context_menu(self, page: FlightPage, seat: str, where: QPoint) -> None:
        """On a seat outside the selection, it first offers to bring the selection there."""
        menu, flight, ids = QMenu(page), page.flight, page.selection.ids
        if seat and seat not in page.selection.seats(flight):
            if ids:
                who, commands = no_mnemonic(described(flight, ids)), self._workspace.commands_for(page).seats
                menu.addAction(
                    gettext("Move {who} here").format(who=who), partial(commands.move_to, ids, seat)
                )
                menu.addAction(
                    gettext("Make room here for {who}").format(who=who),
                    partial(commands.move_to, ids, seat, True),
                )
                menu.addSeparator()
            page.selection.set_seats(flight, [seat])
        for name in CONTEXT_MENU:
            if name == "-":
                menu.addSeparator()
            elif self.actions[name].isEnabled():
                menu.addAction(self.actions[name])
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(where)

    def _action(self, entry: MenuEntry) -> QAction:
        action = self.actions[entry.name] = QAction(entry.text, self._bar)
        action.setCheckable(entry.checked is not None)
        keys = [
            k
            for key in entry.keys
            for k in ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key))
        ]
        action.setShortcuts(list({key.toString(): key for key in keys}.values()))
        action.triggered.connect(lambda: self._run(entry))
        self._entries.append(entry)
        return action

    def _run(self, entry: MenuEntry) -> None:
        if page := self._workspace.page:
            page.seating.drag.cancel()
            if entry.interrupts:
                page.settle()
        with self._workspace.reporting(gettext("That could not be done")):
            entry.run()

    def _add_recent(self, parent: QMenu) -> None:
        menu = parent.addMenu(gettext("Open &recent"))

        def fill() -> None:
            menu.clear()
            for path in settings.recent_files():
                menu.addAction(no_mnemonic(str(path)), partial(self._opener.open_paths, [path]))
            if menu.isEmpty():
                menu.addAction(gettext("Nothing yet")).setEnabled(False)

        menu.aboutToShow.connect(fill)

    def _add_examples(self, parent: QMenu) -> None:
        menu = parent.addMenu(gettext("Open an &example"))
        for example in EXAMPLES:
            menu.addAction(gettext(example.title), partial(self._opener.open_example, example))

    def _add_themes(self, parent: QMenu) -> None:
        self._add_choices(
            parent.addMenu(gettext("&Theme")), "theme", translated(THEMES), self._workspace.set_theme
        )

    def _add_languages(self, parent: QMenu) -> None:
        choices = {"system": gettext(THEMES["system"]), **languages()}
        self._add_choices(
            parent.addMenu(gettext("&Language")), "language", choices, self._workspace.set_language
        )

    def _add_choices(
        self, menu: QMenu, setting: str, choices: Mapping[str, str], choose: Callable[[str], None]
    ) -> None:
        group = QActionGroup(menu)
        for name, text in choices.items():
            action = self.actions[f"{setting}_{name}"] = menu.addAction(text, partial(choose, name))
            action.setCheckable(True)
            group.addAction(action)

        def tick() -> None:
            self.actions.get(f"{setting}_{settings.recall(setting)}", group.actions()[0]).setChecked(True)

        tick()
        menu.aboutToShow.connect(tick)  # a choice may have been refused
