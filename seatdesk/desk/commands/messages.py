"""Writing the seats as an airline message, and asking for whatever that needs."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from seatdesk.api.outputs import MESSAGE_SUFFIXES, check_inputs_survive
from seatdesk.desk.dialogs.prompts import FlightDetailsDialog
from seatdesk.desk.document.document import Document
from seatdesk.desk.look.waiting import Cancelled, wait_for
from seatdesk.desk.look.widgets import Dialog, column, confirm, file_to_save, files_to_open, label, tell
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.domain.editing.issuing import with_message_written
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.originals import ADL, PNL, SOM
from seatdesk.domain.words import capitalised, listed, sentence
from seatdesk.formats.atomic import write_atomically
from seatdesk.formats.messages.writing.compose import Written, write_message
from seatdesk.formats.messages.writing.finding import Finder
from seatdesk.formats.messages.writing.heading import details_needed
from seatdesk.formats.source import Source
from seatdesk.formats.tables.table import Progress
from seatdesk.translation import gettext, ngettext


def export_message(page: FlightPage, suffix: str) -> None:
    """Ask for a name, and write the message of this ending there."""
    kind = MESSAGE_SUFFIXES[suffix]
    if page.undecided:
        tell(
            page,
            gettext("Write the {kind}").format(kind=kind),
            gettext("Accept or discard the change of aircraft first."),
        )
        return
    page.settle()
    try:
        with suppress(Cancelled):
            if _has_details(page) and (kind not in (PNL, ADL) or _has_originals(page, kind)):
                _write(page, kind, suffix)
    except InputError as error:
        tell(
            page,
            gettext("The {kind} was not written").format(kind=kind),
            sentence(str(error) if error.file else capitalised(error.cause)),
        )


def _has_details(page: FlightPage) -> bool:
    if (
        details_needed(page.flight)
        and (dialog := FlightDetailsDialog(page, page.flight, details_needed)).run()
    ):
        page.edit(gettext("Edit the flight's details"), dialog.flight)
    return not details_needed(page.flight)


def _has_originals(page: FlightPage, kind: str) -> bool:
    document, flight, wrong = page.document, page.flight, ""
    if Finder(flight, document.messages).missing:
        _keep_originals(document, flight, _beside_the_flight(document))
    while (finder := Finder(flight, document.messages)).missing:
        request = gettext(
            "This flight came from the airline's messages. Seatdesk keeps no passport or ticket "
            "remarks, so it has to read them again for the {kind} to lose none.\n\nChoose {messages}.\n\n"
            "If they are lost, export the change list and key the seats in by hand."
        ).format(kind=kind, messages=finder.lack)
        text = "\n\n".join(filter(None, (wrong, request)))
        if not confirm(
            page, gettext("Write the {kind}").format(kind=kind), text, gettext("&Choose the files…")
        ):
            return False
        paths = files_to_open(page, gettext("Choose the airline's messages"))
        others = _keep_originals(document, flight, [Source.open(path) for path in paths])
        wrong = (
            gettext("Not what this flight was read from: {files}.").format(files=listed(others))
            if others
            else ""
        )
    return True


def _beside_the_flight(document: Document) -> list[Source]:
    """The originals' namesakes in the folder of the saved flight."""
    sources = []
    for name in {name for original in document.flight.originals for name in original.files}:
        with suppress(InputError, ValueError):
            if document.path:
                sources.append(Source.open(document.path.with_name(name)))
    return sources


def _keep_originals(document: Document, flight: Flight, sources: list[Source]) -> list[str]:
    """Gives the names of those that are none."""
    finder = Finder(flight, sources)
    document.keep_messages(finder.used)
    return [Path(name).name for name in finder.unused]


def _write(page: FlightPage, kind: str, suffix: str) -> None:
    document, flight = page.document, page.flight
    originals = Finder(flight, document.messages).used  # the reading of the rest has been undone

    def work(report: Progress) -> Written:
        report(gettext("Putting the {kind} together").format(kind=kind))
        return write_message(flight, kind, originals)

    written = wait_for(page, gettext("Write the {kind}").format(kind=kind), work)
    if written.nothing_changed:
        text = gettext("Nothing has changed since the seats were issued, so there is no ADL to write.")
        tell(page, gettext("Write the ADL"), "\n\n".join((text, *written.cautions)))
    elif (not written.warnings or WarningsDialog(page, kind, written).run()) and (
        path := file_to_save(
            page,
            gettext("Write the {kind}").format(kind=kind),
            gettext("{number} seats").format(number=flight.number),
            {suffix: gettext("{kind} message").format(kind=kind)},
        )
    ):
        check_inputs_survive(
            [path], {given: loss or gettext("the list") for given, loss in document.not_kept.items()}
        )
        write_atomically(path, written.data)
        if (told := with_message_written(page.flight, kind)) != page.flight:
            page.edit(gettext("Write the {kind}").format(kind=kind), told)
        report = (
            gettext("Wrote the SOM to {path}.")
            if kind == SOM
            else ngettext(
                "Wrote the {kind}, with {count:,} name, to {path}.",
                "Wrote the {kind}, with {count:,} names, to {path}.",
                written.passengers,
            )
        )
        page.status.say(report.format(count=written.passengers, kind=kind, path=path))


class WarningsDialog(Dialog):
    """What the agent should know of a message before it is written."""

    def __init__(self, parent: QWidget, kind: str, written: Written) -> None:
        super().__init__(parent, gettext("Write the {kind}").format(kind=kind), gettext("Write it…"))
        self.warnings = QPlainTextEdit("\n".join(f"• {each}" for each in written.warnings), readOnly=True)
        self.warnings.setAccessibleName(gettext("Warnings"))
        self.warnings.setTabChangesFocus(True)
        text = (
            gettext("Before you send the SOM:")
            if kind == SOM
            else ngettext(
                "The {kind} has {count:,} name. Before you send it:",
                "The {kind} has {count:,} names. Before you send it:",
                written.passengers,
            )
        )
        heading = label(text.format(count=written.passengers, kind=kind), "heading")
        self.setLayout(column(heading, (self.warnings, 1), self.buttons, margin=12, spacing=10))
        self.ok.setFocus()
        self.fit(680, 340)
