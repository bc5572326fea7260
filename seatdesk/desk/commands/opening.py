"""Opening whatever the agent gives: a flight, a list, an ADL, a layout or a policy."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from seatdesk.desk import settings
from seatdesk.desk.dialogs.aircraft import read_layout
from seatdesk.desk.dialogs.amendment import AmendmentDialog
from seatdesk.desk.dialogs.layout_editor import LayoutEditor
from seatdesk.desk.document.document import Document, fingerprint
from seatdesk.desk.document.recovery import Recovered, RecoveryFile, abandoned
from seatdesk.desk.importing.import_list import ImportDialog
from seatdesk.desk.look.widgets import ask, files_to_open, tell
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.desk.workspace import Workspace
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.words import listed, paragraph
from seatdesk.examples import Example
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.messages.adl import amend
from seatdesk.formats.reading import is_som, joined, read_listings, whole_lists
from seatdesk.formats.source import AMENDMENT, FLIGHT, LAYOUT_KINDS, LIST_KINDS, MESSAGE, POLICY, Source
from seatdesk.formats.stops.adding import add_listing
from seatdesk.formats.stored.flight_file import read_flight_file
from seatdesk.formats.stored.policy_toml import read_policy_toml
from seatdesk.solver.job import Job
from seatdesk.translation import N_, gettext, ngettext

_SWAP_IS_OPEN = {
    MESSAGE: N_("this is a SOM; accept or close the change of aircraft first"),
    AMENDMENT: N_("this is an ADL amendment; accept or close the change of aircraft first"),
    POLICY: N_("this is a policy; accept or close the change of aircraft first"),
}
_NO_FLIGHT_IS_OPEN = {
    AMENDMENT: N_("this is an ADL amendment; open the flight that it is for first"),
    POLICY: N_("this is a policy; open the flight that it is for first"),
}


def _next_step(flight: Flight) -> str:
    if not flight.placed:
        return gettext("Press Seat everyone to seat the flight.")
    return (
        ""
        if all(flight.seating.values())
        else gettext("Press Seat the rest. Nobody who has a seat is moved.")
    )


class Opener:
    """Finds what a file or text holds, and takes it to the right dialog or page."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def choose_files(self, title: str = "") -> None:
        self.open_paths(files_to_open(self._workspace, title or gettext("Open a passenger list or a flight")))

    def open_paths(self, paths: Sequence[Path]) -> None:
        """Lists may be opened together, as are the parts of a message; anything else is opened file by file."""
        lists, amendments = list[Source](), list[Source]()
        for path in paths:
            with self._workspace.reporting(gettext("The file cannot be opened")):
                source = Source.open(path)
                if source.kind in (*LIST_KINDS, AMENDMENT):
                    (amendments if source.kind == AMENDMENT else lists).append(source)
                elif self.open_source(source, path):
                    settings.add_recent_file(path)
        if self._is_for_open_flight(lists):
            with self._workspace.reporting(gettext("The file cannot be opened")):
                self.open_source(joined(lists))
            lists = []
        for sources in self._flights_among(lists):
            with self._workspace.reporting(gettext("The list cannot be opened")):
                if self._import(sources) and len(sources) == 1 and sources[0] in lists:
                    settings.add_recent_file(Path(sources[0].name))
        if amendments:
            with self._workspace.reporting(gettext("The file cannot be opened")):
                self.open_source(joined(amendments))

    def _is_for_open_flight(self, sources: Sequence[Source]) -> bool:
        return bool(self._workspace.page and sources) and all(map(is_som, sources))

    def _flights_among(self, sources: Sequence[Source]) -> list[list[Source]]:
        lists = whole_lists(sources)
        if len(lists) < 2 or any(map(is_som, lists)):
            return [lists] if lists else []
        answers = {
            "together": gettext("Open as &one flight"),
            "apart": gettext("Open &each as a flight"),
            "cancel": gettext("Cancel"),
        }
        files = "\n".join(Path(each.name).name for each in lists)
        text = ngettext(
            "Are these {count} lists for one flight?\n\n{files}",
            "Are these {count} lists for one flight?\n\n{files}",
            len(lists),
        ).format(count=len(lists), files=files)
        answer = ask(self._workspace, gettext("Several lists"), text, answers)
        return {"together": [lists], "apart": [[source] for source in lists]}.get(answer, [])

    def open_text(self, text: str) -> None:
        if not text.strip():
            raise InputError(gettext("There is no text to paste. Copy a list or a message first."))
        self.open_source(Source.pasted(text))

    def open_source(self, source: Source, path: Path | None = None) -> bool:
        """Whether a flight came of it."""
        workspace = self._workspace
        if source.kind == FLIGHT:
            self._open_flight(source, path)
            return True
        if self._is_for_open_flight([source]):
            self._add_som(self._editable_page(source), source)
            return False
        if source.kind in LIST_KINDS:
            return self._import([source])
        if source.kind in LAYOUT_KINDS:
            if layout := read_layout(workspace, source):
                LayoutEditor(workspace, layout).run()
        elif source.kind == POLICY:
            policy = read_policy_toml(source)
            workspace.commands_for(self._editable_page(source)).flight.edit_policy(policy)
        else:
            self._amend(self._editable_page(source), source)
        return False

    def open_example(self, example: Example) -> None:
        with self._workspace.reporting(gettext("The example cannot be opened")):
            self._open_example(example)

    def _open_example(self, example: Example) -> None:
        source = Source.open(example.path)
        listing = read_listings([source], ReadOptions(arrival=example.arrival, route=example.route))
        flight = listing.on(find_layout(example.layout), settings.usual_policy())
        day = listing.date or date.today().isoformat()
        document = Document(
            replace(flight, number=example.number, route=example.route, date=day), gettext(example.title)
        )
        document.keep_messages([source] if flight.originals else [])
        self._workspace.add_flight(document).status.say(_next_step(flight))

    def add_to_flight(self, page: FlightPage) -> None:
        if paths := files_to_open(page, gettext("Add the passengers of another list")):
            self._add(page, [Source.open(path) for path in paths])

    def _add(self, page: FlightPage, sources: Sequence[Source]) -> None:
        dialog = ImportDialog(page, sources, page.flight.policy, page.flight)
        if dialog.run() and dialog.flight:
            page.document.not_kept |= dialog.lists.not_kept
            page.document.keep_messages(dialog.lists.messages)
            count = max(0, len(dialog.flight.everyone) - len(page.flight.everyone))
            name = ngettext("Import {count:,} passenger", "Import {count:,} passengers", count)
            page.edit(name.format(count=count), dialog.flight, _next_step(dialog.flight))

    def _add_som(self, page: FlightPage, source: Source) -> None:
        """It has nothing to preview: the cabin shows what it says, and Undo takes it back."""
        options = ReadOptions(policy=page.flight.policy).for_adding_to(page.flight)
        flight, warnings = add_listing(page.flight, read_listings([source], options))
        page.edit(
            gettext("Apply the SOM {file}").format(file=Path(source.name).name), flight, _next_step(flight)
        )
        if warnings:
            tell(page, gettext("Through passengers"), "\n\n".join(warnings))

    def offer_recovery(self) -> None:
        for file in abandoned():
            try:
                work = file.read()
            except InputError as error:
                error.file = str(file.set_aside())
                tell(self._workspace, gettext("Unsaved work cannot be recovered"), error)
            else:
                self._offer_work(work, file)

    def _offer_work(self, work: Recovered, file: RecoveryFile) -> None:
        text = ngettext(
            "Seatdesk closed unexpectedly with unsaved changes to {flight} ({aircraft}, {count:,} passenger).",
            "Seatdesk closed unexpectedly with unsaved changes to {flight} ({aircraft}, {count:,} passengers).",
            len(work.flight.passengers),
        ).format(count=len(work.flight.passengers), flight=work.title, aircraft=work.flight.layout.name)
        if file.workstation:
            elsewhere = gettext(
                "They were made on {workstation}; check that the flight is not still open there."
            ).format(workstation=file.workstation)
            text = paragraph((text, elsewhere))
        answers = {
            "recover": gettext("&Recover it"),
            "discard": gettext("&Discard it"),
            "later": gettext("Ask me next time"),
        }
        answer = ask(self._workspace, gettext("Recover unsaved work"), text, answers)
        if answer == "recover":
            document = Document(work.flight, work.title, work.path, work.fingerprint, file)
            self._workspace.add_flight(document).status.say(
                gettext("Recovered, up to your last change. It is not saved yet.")
            )
        elif answer == "discard":
            file.remove()
        else:
            file.release()

    def _editable_page(self, source: Source) -> FlightPage:
        page = self._workspace.page
        if page is None or page.swap:
            raise source.error(gettext((_SWAP_IS_OPEN if page else _NO_FLIGHT_IS_OPEN)[source.kind]))
        page.settle()
        return page

    def _open_flight(self, source: Source, path: Path | None) -> None:
        path = path.resolve() if path else None
        page = next((page for page in self._workspace.pages if path and page.document.path == path), None)
        if page and not page.document.changed_on_disk():
            self._workspace.setCurrentWidget(page)
        else:
            self._workspace.add_flight(
                Document(read_flight_file(source), source.name, path, fingerprint(source.data))
            )

    def _import(self, sources: Sequence[Source]) -> bool:
        dialog = ImportDialog(self._workspace, sources, settings.usual_policy())
        if not dialog.run() or not (flight := dialog.flight):
            return False
        document = Document(
            replace(flight, passengers=(), elsewhere=(), originals=(), transit={}), Path(sources[0].name).stem
        )
        document.not_kept = dialog.lists.not_kept
        document.keep_messages(dialog.lists.messages)
        document.apply(
            gettext("Import {files}").format(files=listed(Path(source.name).name for source in sources)),
            flight,
        )
        self._workspace.add_flight(document).status.say(_next_step(flight))
        return True

    def _amend(self, page: FlightPage, source: Source) -> None:
        amendment = amend(page.flight, source)
        if AmendmentDialog(page, amendment).run():
            page.document.keep_messages([source])
            name = gettext("Apply the ADL {file}").format(file=Path(source.name).name)
            if amendment.to_seat and page.flight.placed:
                page.solve(name, Job(amendment.flight, frozenset(amendment.flight.by_id) - amendment.to_seat))
            else:
                page.edit(name, amendment.flight)
            page.selection.set(p.id for p in amendment.added if p.id in page.flight.by_id)
