import psutil
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from seatdesk.desk import settings
from seatdesk.domain.rules.breaches import breaches
from seatdesk.examples import EXAMPLES
from tests.desk.conftest import LEFT
from tests.flights import case_flight


def start_long_solve(agent, on_first_plan):
    """Runs the step from the first plan's own signal, so that the solve is sure to be under way."""
    agent.open(case_flight("paper-b", "paper-b-370"))
    page, done = agent.page, []

    def step(progress):
        if progress.plan and not done:
            done.append(page.flight)
            on_first_plan(page)

    page.solving.progressed.connect(step)
    agent.press("Seat everyone")
    agent.qtbot.waitUntil(lambda: bool(done), timeout=30_000)
    return done[0]


def test_from_a_list_to_a_seated_cabin(agent):
    agent.expect(agent.file(EXAMPLES[0].path), "Open")
    agent.press("Open a passenger list…")
    assert (agent.page.flight.layout.name, agent.count("seated")) == ("A320", "0 / 180")
    agent.activate()
    agent.press("Seat everyone")
    agent.wait_for_solver()
    assert [agent.count(name) for name in ("seated", "isolated", "splits", "children_apart")] == [
        "180 / 180",
        "0",
        "0",
        "0",
    ]
    assert (
        len(agent.cabin.looks.seats) == 180 and "No seating can do better" in agent.page.status.message.text()
    )
    hidden = {name for name, count in agent.page.counts.counts.items() if not count.isVisible()}
    assert hidden == {"zone_violations", "connections_behind"}
    assert settings.recent_files() == [EXAMPLES[0].path]
    agent.keys("Ctrl+Z")
    assert (agent.count("seated"), agent.page.document.history.undoText()) == (
        "0 / 180",
        "Import full-a320.csv",
    )


def test_examples_open_in_tabs_of_their_own(agent):
    QTest.mouseClick(agent.window.welcome.examples[1], LEFT)
    agent.window.opener.open_example(EXAMPLES[0])
    assert [page.flight.layout.name for page in agent.window.workspace.pages] == ["777-300ER", "A320"]
    agent.keys("Ctrl+W", "Ctrl+W")
    assert agent.window.welcome.isVisible()


def test_stop_keeps_the_best_plan(agent):
    start_long_solve(agent, lambda page: agent.press("Stop"))
    agent.wait_for_solver()
    assert agent.count("seated") == "367 / 367" and "Stopped early" in agent.page.status.message.text()
    assert agent.page.document.flight == agent.page.flight


def test_the_window_outlives_cbc(agent):
    start_long_solve(agent, lambda page: psutil.Process(page.solving.worker.solver.helper.pid).kill())
    agent.wait_for_solver()
    assert "The optimiser failed" in agent.page.status.message.text()
    assert agent.count("seated") == "367 / 367" and not breaches(agent.page.flight)
    agent.keys("F5")
    agent.wait_for_solver()
    assert agent.count("isolated") == "0"


def test_an_edit_during_a_solve_is_not_overwritten(agent):
    def unseat_one(page):
        agent.click(page.flight.seating["P001"])
        QTest.keyClick(agent.cabin, Qt.Key.Key_Delete)

    shown = start_long_solve(agent, unseat_one)
    agent.qtbot.wait(200)
    assert not agent.page.solving.running
    assert agent.page.document.flight == shown.with_seats({"P001": ""})


def test_closing_during_a_solve_leaves_no_process(agent):
    agent.expect("Don't save")
    start_long_solve(agent, lambda page: agent.window.close())
    children = {child.name() for child in psutil.Process().children()}
    assert not agent.window.isVisible() and children <= {"explorer.exe"}  # Wine's desktop


def test_solving_only_the_unseated_or_the_selection(desk):
    before = dict(desk.seats)
    desk.keys("Shift+F5")
    desk.wait_for_solver()
    assert {id for id in before if before[id] != desk.seats[id]} == {"lee"}
    before = dict(desk.seats)
    desk.click("3A", Qt.KeyboardModifier.ShiftModifier)
    desk.keys("Ctrl+R")
    desk.wait_for_solver()
    assert {id for id in before if before[id] != desk.seats[id]} == {"ann", "mia", "io"}
