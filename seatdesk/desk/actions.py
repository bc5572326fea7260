"""Every menu entry: its words, its keys, what it does and when it is available."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QWidget

from seatdesk.desk.cabin.legend import ZOOM_STEP
from seatdesk.desk.commands import gate, saving, stations
from seatdesk.desk.commands.boarding import BoardingCommands
from seatdesk.desk.commands.exit_check import ExitCheck
from seatdesk.desk.commands.flight import FlightCommands
from seatdesk.desk.commands.messages import export_message
from seatdesk.desk.commands.opening import Opener
from seatdesk.desk.commands.seats import SeatCommands
from seatdesk.desk.dialogs.help import show_about, show_guide
from seatdesk.desk.dialogs.layout_editor import LayoutEditor
from seatdesk.desk.dialogs.printing import PrintDialog, print_chart_and_crew_sheet
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.desk.workspace import Workspace
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.changes import has_passes
from seatdesk.domain.review.on_board import gate_state
from seatdesk.translation import N_, gettext

Key = QKeySequence.StandardKey
Test = Callable[[FlightPage], object]


@dataclass(frozen=True)
class MenuEntry:
    """One menu entry."""

    name: str
    text: str
    keys: tuple[Key | str, ...]
    run: Callable[[], object]
    available: Test | None = None  # None needs no open flight
    interrupts: bool = False  # it ends a solve first, keeping the best plan
    checked: Test | None = None  # for one that is on or off


def _any_view(page: FlightPage) -> bool:
    return True


def _seating(page: FlightPage) -> bool:
    return not page.swap


def _seated(page: FlightPage) -> bool:
    return not page.undecided and bool(page.flight.placed)


def _boarding(page: FlightPage) -> bool:
    return not page.swap and bool(gate_state(page.flight))


def _chosen(test: Callable[[Passenger], object] = bool) -> Test:
    return lambda page: (
        not page.swap
        and any(test(page.flight.by_id[id]) for id in page.selection.ids if id in page.flight.by_id)
    )


def menus(workspace: Workspace, opener: Opener) -> dict[str, list[MenuEntry | str]]:
    """A dash is a separator, and any other text names a submenu that the window fills."""
    window = workspace.window()

    def page() -> FlightPage:
        assert workspace.page
        return workspace.page

    def edit(
        name: str, text: str, keys: str | Key, run: Callable[[], object], available: Test = _seating
    ) -> MenuEntry:
        return MenuEntry(name, text, (keys,) if keys != "" else (), run, available, interrupts=True)

    def seats() -> SeatCommands:
        return workspace.commands_for(page()).seats

    def flight() -> FlightCommands:
        return workspace.commands_for(page()).flight

    def boarding() -> BoardingCommands:
        return workspace.commands_for(page()).boarding

    def focus(widget: QWidget) -> None:
        widget.setFocus(Qt.FocusReason.ShortcutFocusReason)

    return {
        gettext("&File"): [
            MenuEntry("open", gettext("&Open…"), (Key.Open,), opener.choose_files),
            "recent",
            "examples",
            MenuEntry(
                "paste",
                gettext("Open &pasted text"),
                (Key.Paste,),
                lambda: opener.open_text(QApplication.clipboard().text()),
            ),
            "-",
            edit(
                "adl",
                gettext("Apply an A&DL…"),
                "Ctrl+D",
                lambda: opener.choose_files(gettext("Apply an ADL")),
            ),
            edit("import", gettext("Add passengers from a &list…"), "", lambda: opener.add_to_flight(page())),
            "-",
            MenuEntry(
                "save", gettext("&Save"), (Key.Save,), lambda: saving.save(page()), lambda p: not p.undecided
            ),
            MenuEntry(
                "save_as",
                gettext("Save &as…"),
                (Key.SaveAs, "Ctrl+Shift+S"),
                lambda: saving.save(page(), True),
                lambda p: not p.undecided,
            ),
            edit(
                "export",
                gettext("Export the passenger l&ist…"),
                "Ctrl+E",
                lambda: saving.export_list(page()),
                lambda p: not p.undecided,
            ),
            edit(
                "print",
                gettext("Print or export &charts…"),
                Key.Print,
                lambda: PrintDialog(window, page().flight, page().document.title).run(),
                lambda p: not p.undecided,
            ),
            "-",
            MenuEntry(
                "close",
                gettext("Close the &flight"),
                ("Ctrl+W", Key.Close),
                lambda: workspace.close_flight(page()),
                _any_view,
            ),
            MenuEntry("quit", gettext("&Quit"), (Key.Quit, "Ctrl+Q"), window.close),
        ],
        gettext("&Edit"): [
            edit(
                "undo",
                gettext("&Undo"),
                Key.Undo,
                lambda: flight().step_history(False),
                lambda p: not p.swap and (p.document.history.canUndo() or p.solving.running),
            ),
            MenuEntry(
                "redo",
                gettext("&Redo"),
                (Key.Redo, "Ctrl+Y"),
                lambda: flight().step_history(True),
                lambda p: not p.swap and p.document.history.canRedo(),
                True,
            ),
            "-",
            MenuEntry("find", gettext("&Find"), (Key.Find,), lambda: focus(page().view.search), _any_view),
            MenuEntry(
                "select_party",
                gettext("Select the whole &party"),
                ("Ctrl+G",),
                lambda: page().selection.set(page().selection.whole_parties(page().flight)),
                lambda p: p.selection.ids,
            ),
            MenuEntry(
                "select_all",
                gettext("Select ever&yone"),
                (Key.SelectAll,),
                lambda: page().selection.set(page().flight.by_id),
                _any_view,
            ),
            "-",
            edit("add", gettext("&Add a passenger…"), Key.New, lambda: flight().add_passenger()),
            edit(
                "edit",
                gettext("E&dit the passenger…"),
                "Ctrl+I",
                lambda: flight().edit_passenger(),
                _chosen(),
            ),
            edit(
                "remove",
                gettext("Remo&ve from the flight"),
                "Ctrl+Del",
                lambda: flight().remove_passengers(),
                _chosen(),
            ),
            edit(
                "join",
                gettext("&Join into one party"),
                "Ctrl+J",
                lambda: flight().join_parties(),
                lambda p: not p.swap and len(p.selection.parties(p.flight)) > 1,
            ),
            edit(
                "split",
                gettext("Spl&it off as a new party"),
                "Ctrl+Shift+J",
                lambda: flight().split_party(),
                _chosen(lambda who: who.party),
            ),
            edit(
                "stay",
                gettext("Leave be&hind"),
                "",
                lambda: flight().set_staying(True),
                _chosen(lambda who: not who.stays_behind),
            ),
            edit(
                "travel",
                gettext("L&et travel"),
                "",
                lambda: flight().set_staying(False),
                _chosen(lambda who: who.stays_behind),
            ),
            edit(
                "left_off",
                gettext("&Who stays behind…"),
                "",
                lambda: flight().exchange_left_off(),
                lambda p: not p.solving.running and p.flight.placed and not all(p.flight.seating.values()),
            ),
        ],
        gettext("&Seats"): [
            edit("seat_everyone", gettext("Seat &everyone"), "F5", lambda: seats().seat_everyone()),
            edit(
                "seat_unseated",
                gettext("Seat the &rest"),
                "Shift+F5",
                lambda: seats().seat_unseated(),
                lambda p: not p.swap and not all(p.flight.seating.values()),
            ),
            edit(
                "move_few",
                gettext("Bring families together by moving a &few"),
                "F6",
                lambda: seats().move_few(),
                lambda p: not p.swap and p.flight.placed,
            ),
            edit(
                "seat_selection",
                gettext("Re-seat only the &selection"),
                "Ctrl+R",
                lambda: seats().seat_selection(),
                _chosen(),
            ),
            MenuEntry(
                "stop",
                gettext("Sto&p the search"),
                ("Ctrl+.",),
                lambda: page().solving.stop(),
                lambda p: p.solving.running,
            ),
            "-",
            edit("move", gettext("&Move to seat…"), "Ctrl+M", lambda: seats().ask_seat(), _chosen()),
            edit(
                "make_room",
                gettext("Make r&oom at seat…"),
                "Ctrl+Shift+M",
                lambda: seats().ask_seat(make_room=True),
                _chosen(),
            ),
            edit(
                "unseat",
                gettext("T&ake out of the seat"),
                "Del",
                lambda: seats().unseat(),
                _chosen(lambda who: who.seat),
            ),
            "-",
            edit(
                "lock",
                gettext("&Lock"),
                "Ctrl+L",
                lambda: seats().set_locked(True),
                _chosen(lambda who: who.seat and not who.locked),
            ),
            edit(
                "unlock",
                gettext("&Unlock"),
                "Ctrl+Shift+L",
                lambda: seats().set_locked(False),
                _chosen(lambda who: who.locked),
            ),
            edit("block", gettext("&Block seats or rows…"), "Ctrl+B", lambda: seats().block()),
            edit(
                "unblock",
                gettext("U&nblock seats"),
                "Ctrl+Shift+B",
                lambda: seats().unblock(),
                lambda p: not p.swap and p.flight.blocks,
            ),
            edit(
                "keep_back",
                gettext("Keep seats ba&ck…"),
                "",
                lambda: flight().keep_back(),
                lambda p: not p.swap and p.selection.seats(p.flight),
            ),
        ],
        gettext("F&light"): [
            edit("aircraft", gettext("Change &aircraft…"), "Ctrl+K", lambda: flight().change_aircraft()),
            edit(
                "curtain",
                gettext("Business &curtain…"),
                "",
                lambda: flight().move_curtain(),
                lambda p: not p.swap and p.flight.layout.curtain.rows,
            ),
            edit("details", gettext("&Number, date and route…"), "", lambda: flight().edit_details()),
            edit(
                "next_station",
                gettext("&Go on to the next station"),
                "",
                lambda: stations.go_to_next_station(page()),
                lambda p: not p.swap and p.flight.itinerary.later_legs,
            ),
            edit("policy", gettext("Seating &settings…"), "Ctrl+,", lambda: flight().edit_policy()),
            edit("rules", gettext("Seating &rules…"), "", lambda: flight().edit_rules()),
            "-",
            MenuEntry(
                "layouts",
                gettext("&Layout editor…"),
                (),
                lambda: LayoutEditor(window, workspace.page.flight.layout if workspace.page else None).run(),
            ),
        ],
        gettext("&Gate"): [
            edit(
                "start_boarding",
                gettext("Start &boarding"),
                "F12",
                lambda: boarding().start(),
                lambda p: _seating(p) and _seated(p) and not _boarding(p),
            ),
            edit(
                "tick", gettext("&Tick as on board"), "Ctrl+T", lambda: boarding().tick_selected(), _boarding
            ),
            edit(
                "untick",
                gettext("Ta&ke the tick back"),
                "Ctrl+Shift+T",
                lambda: boarding().untick_selected(),
                lambda p: _boarding(p) and _chosen(lambda who: who.boarded)(p),
            ),
            edit(
                "close_gate",
                gettext("Close the &gate…"),
                "Shift+F12",
                lambda: workspace.commands_for(page()).closing.close(),
                _boarding,
            ),
            "-",
            edit(
                "exit_check",
                gettext("E&xit check…"),
                "F4",
                lambda: ExitCheck(page()).run(),
                lambda p: not p.undecided and p.review.exit_check,
            ),
            "-",
            edit(
                "changes",
                gettext("&Change list"),
                "Ctrl+Shift+K",
                lambda: page().show_changes(),
                lambda p: not p.swap and has_passes(p.flight),
            ),
            edit(
                "mark_issued",
                gettext("Mark the seats as &issued"),
                "Ctrl+Shift+I",
                lambda: gate.mark_as_issued(page()),
                _seated,
            ),
            "-",
            edit(
                "write_adl",
                gettext("Write an &ADL of the changes…"),
                "F9",
                lambda: export_message(page(), ".adl"),
                _seated,
            ),
            edit(
                "write_pnl",
                gettext("Write a &PNL of everyone…"),
                "",
                lambda: export_message(page(), ".pnl"),
                _seated,
            ),
            edit(
                "write_som",
                gettext("Write a S&OM of the seats taken…"),
                "",
                lambda: export_message(page(), ".som"),
                lambda p: _seated(p) and p.flight.itinerary.later_legs,
            ),
            edit(
                "write_psm",
                gettext("Write a PS&M of those who need help…"),
                "",
                lambda: export_message(page(), ".psm"),
                lambda p: _seated(p) and p.flight.itinerary.has_stops,
            ),
            "-",
            edit("slips", gettext("Print &slips…"), "F8", lambda: gate.show_slips(page()), _seated),
            edit(
                "print_crew",
                gettext("Print the chart and c&rew sheet…"),
                "Ctrl+Shift+P",
                lambda: print_chart_and_crew_sheet(window, page().flight, page().document.title),
                _seated,
            ),
            "-",
            edit(
                "zones",
                gettext("&Zones and head counts…"),
                "F7",
                lambda: gate.edit_zones(page(), seats().offers),
                lambda p: not p.undecided,
            ),
        ],
        gettext("&View"): [
            MenuEntry(
                "zoom_in",
                gettext("Zoom &in"),
                (Key.ZoomIn, "Ctrl+="),
                lambda: page().view.legend.zoom(ZOOM_STEP),
                _any_view,
            ),
            MenuEntry(
                "zoom_out",
                gettext("Zoom &out"),
                (Key.ZoomOut,),
                lambda: page().view.legend.zoom(1 / ZOOM_STEP),
                _any_view,
            ),
            MenuEntry(
                "fit",
                gettext("&Fit the aircraft"),
                ("Ctrl+0",),
                lambda: page().view.legend.zoom(0),
                _any_view,
            ),
            MenuEntry(
                "by_destination",
                gettext("Colour by &destination"),
                (),
                lambda: page().seating.toggle_colours(),
                lambda p: not p.swap and p.flight.itinerary.has_stops,
                checked=lambda p: p.seating.by_destination,
            ),
            "-",
            MenuEntry(
                "to_cabin",
                gettext("Go to the &cabin"),
                ("Ctrl+1",),
                lambda: focus(page().view.cabin),
                _any_view,
            ),
            MenuEntry(
                "to_table",
                gettext("Go to the t&able"),
                ("Ctrl+2",),
                lambda: focus(page().seating.people.current),
                _seating,
            ),
            MenuEntry(
                "to_exceptions",
                gettext("Go to the &exceptions"),
                ("Ctrl+3",),
                lambda: focus(page().seating.exceptions.list),
                _seating,
            ),
            MenuEntry(
                "to_places",
                gettext("Go to the other &places"),
                ("Ctrl+4",),
                lambda: focus(page().seating.party.places),
                _chosen(),
            ),
            MenuEntry("next", gettext("&Next flight"), (Key.NextChild,), workspace.next_flight, _any_view),
            "-",
            "theme",
            "language",
        ],
        gettext("&Help"): [
            MenuEntry("guide", gettext("&Guide"), ("F1",), lambda: show_guide(window)),
            MenuEntry("about", gettext("&About Seatdesk"), (), lambda: show_about(window)),
        ],
    }


# Most flights never need these, so they are not even shown until they can be used.
ONLY_WHEN_AVAILABLE = frozenset(
    {"left_off", "keep_back", "curtain", "exit_check", "tick", "untick", "close_gate"}
    | {"next_station", "write_som", "write_psm", "by_destination"}
)
CONTEXT_MENU = (
    "tick",
    "untick",
    "-",
    "select_party",
    "move",
    "make_room",
    "unseat",
    "seat_selection",
    "-",
    "lock",
    "unlock",
    "block",
    "unblock",
    "keep_back",
    "-",
    "edit",
    "join",
    "split",
    "stay",
    "travel",
    "remove",
)
BUTTONS = {
    "seat_unseated": N_("Seat the rest"),
    "seat_everyone": N_("Seat everyone"),
    "aircraft": N_("Change aircraft…"),
    "print": N_("Print…"),
    "save": N_("Save"),
    "undo": N_("Undo"),
    "redo": N_("Redo"),
}
