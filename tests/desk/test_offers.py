"""Seating the rest, moving a few, and being asked before holders are moved."""

from seatdesk.domain.flight import Flight
from tests.flights import make_layout, people

HELD = Flight(
    make_layout("1-2 ABC"),
    people(
        "id,name,party,type,seat\nmum,Mum,fam,adult,\nkid,Kid,fam,child,\n"
        "a,<b>Al</b>,,adult,1A\nb,Bo,,adult,1C\nc,Cy,,adult,2A\nd,Di,,adult,2C"
    ),
)


def offer(agent):
    agent.qtbot.waitUntil(agent.page.offer.accept.isVisible, timeout=20_000)
    return agent.page.offer.text.text()


def holders_moved(agent):
    return sum(agent.seats[p.id] != p.seat for p in HELD.passengers if p.seat)


def test_the_main_button_seats_the_rest_and_then_offers_one_undo_step_of_moves(agent):
    agent.open(HELD)
    primary = [b.text() for b in agent.page.tools.children()[1:] if b.property("kind") == "primary"]
    assert primary == ["Seat the rest"]
    agent.press("Seat the rest")
    assert offer(agent) == "Moving 1 passenger puts the child beside a parent."
    rest_seated = dict(agent.seats)
    assert all(rest_seated.values()) and holders_moved(agent) == 0

    def confirm(dialog):
        assert dialog.table.rowCount() == 1
        agent.press("Move them", dialog)

    agent.expect(confirm)
    agent.press("Show who and where…")
    assert holders_moved(agent) == 1 and not agent.page.review.findings.children_apart
    assert not agent.page.offer.isVisible()
    agent.keys("Ctrl+Z")
    assert agent.seats == rest_seated


def test_an_offer_is_withdrawn_when_the_flight_changes(agent):
    agent.open(HELD).press("Seat the rest")
    offer(agent)
    agent.keys("Ctrl+Z")
    assert not agent.page.offer.isVisible() and agent.seats == HELD.seating


def test_reseating_everyone_asks_first_and_says_how_many_would_move(agent):
    agent.open(HELD).keys("F5")
    text = offer(agent)
    assert agent.seats == HELD.seating
    agent.press("Keep their seats")
    assert agent.seats == HELD.seating and not agent.page.offer.isVisible()
    agent.keys("F5")
    offer(agent)
    agent.press("Re-seat everyone")
    assert (
        text == f"Re-seating everyone would move {holders_moved(agent)} of the 4 passengers who hold a seat."
    )


def choose_the_empty_exit(agent, rows):
    layout = make_layout("1-3 AB", seats={"exit": ["2"], "self_help": ["2"]})
    agent.open(Flight(layout, people("id,party,seat\n" + rows)))
    agent.click_row(agent.page.seating.exceptions.list, 0)
    agent.press("Move someone there")


def test_an_empty_exit_is_manned_by_someone_who_travels_alone(agent):
    choose_the_empty_exit(agent, "a,two,3A\nb,two,3B\nsolo,,1A")
    agent.qtbot.waitUntil(lambda: agent.seats["solo"] in ("2A", "2B"))
    assert (agent.seats["a"], agent.seats["b"]) == ("3A", "3B")


def test_with_nobody_to_man_an_exit_nobody_is_moved(agent):
    choose_the_empty_exit(agent, "a,two,3A\nb,two,3B")
    agent.qtbot.waitUntil(lambda: "Tell the crew" in agent.page.status.message.text())
    assert agent.seats == {"a": "3A", "b": "3B"} and not agent.page.offer.isVisible()
