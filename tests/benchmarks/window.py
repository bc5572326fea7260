"""How long the window's own work takes on a seated A380."""

import os
import tempfile
import time
from dataclasses import replace

from PySide6.QtWidgets import QApplication

from seatdesk.charts.output import chart_bytes
from seatdesk.desk.document.document import Document
from seatdesk.desk.look.theme import apply_theme
from seatdesk.desk.window import MainWindow
from seatdesk.domain.editing.boarding import start_boarding
from seatdesk.domain.editing.swap import begin_swap
from seatdesk.domain.review.on_board import aboard
from seatdesk.domain.words import folded
from seatdesk.solver.alternatives import alternatives
from tests.passes import barcode, leg


def timed(step, *arguments):
    started = time.perf_counter()
    step(*arguments)
    QApplication.processEvents()  # the repaint is part of the wait
    return time.perf_counter() - started


def scan_timings(window, flight):
    """From the barcode's last key."""
    page = window.workspace.page
    page.edit("Start", start_boarding(replace(flight, number="XX201", date="", route="LIS-AMS")))

    def scan(passenger):
        name = folded(passenger.name).upper().replace(", ", "/")
        window.workspace.scanner.keys.scanned.emit(barcode(name, leg(passenger.party[:7], passenger.seat)))

    people = [p for p, _ in flight.placed if p.name][::8]
    seconds = [timed(scan, passenger) for passenger in people]
    assert aboard(page.flight) >= {p.id for p in people}
    return seconds


def window_timings(flight):
    application = QApplication.instance() or QApplication([])
    with tempfile.TemporaryDirectory() as home:
        os.environ["SEATDESK_HOME"] = home
        apply_theme("light")
        window = MainWindow()
        window.show()
        page = window.workspace.add_flight(Document(flight, "Benchmark"))
        window.workspace.pool.close()
        application.processEvents()
        drag, by_size = page.seating.drag, sorted(flight.parties.values(), key=len)
        for party in (by_size[0], next(members for members in by_size if len(members) == 4), by_size[-1]):
            page.selection.set(p.id for p in party)
            drag.begin(party[0].id)
            while drag.tinting:
                application.processEvents()
            yield (
                f"Drag preview with repaint, party of {len(party)}, A380",
                [timed(drag.aim_at, s.name, False) for s in flight.usable],
            )
            drag.cancel()
        page.selection.set()
        yield (
            "Other places for a party, A380",
            [timed(alternatives, page.review.mover, party[0].party_key) for party in by_size[::-20]],
        )
        yield (
            "An edit, autosaved and redrawn, A380",
            [timed(page.edit, "Edit", flight.with_seats({p.id: ""})) for p in flight.passengers[:10]],
        )
        yield "A scan that boards a passenger, autosaved and redrawn, A380", scan_timings(window, flight)
        page.document.history.setClean()
        window.close()
    swapped = begin_swap(flight, flight.layout)
    yield (
        "Every sheet as a PDF, A380",
        [timed(chart_bytes, swapped, ".pdf", ["all"], "a4") for _ in range(3)],
    )
