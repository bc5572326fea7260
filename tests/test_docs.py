"""The examples in the manual are real input, and its links lead somewhere."""

import re
from datetime import date
from pathlib import Path

from seatdesk.domain.policy import Policy
from seatdesk.formats.aircraft.fleet import find_layout, layout_from_source
from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.messages.adl import amend
from seatdesk.formats.messages.som import soms_in
from seatdesk.formats.reading import read_listing
from seatdesk.formats.source import Source
from seatdesk.formats.stored.flight_file import read_flight_file
from seatdesk.formats.stored.policy_toml import read_policy_toml

ROOT = Path(__file__).parents[1]
CODE_BLOCK = re.compile(r"(?s)```(\w*)\n(.*?)```")


def test_every_example_of_a_format_is_read_as_described():
    docs = ROOT / "docs"
    page = "".join(
        (docs / f"{name}.md").read_text(encoding="utf-8") for name in ("lists", "messages", "formats")
    )
    *lists, adl, som, layout, seat_map, policy, rule, flight = (
        Source.pasted(text) for language, text in CODE_BLOCK.findall(page) if language != "sh"
    )
    listings = [read_listing(source, ReadOptions()) for source in lists]
    assert [(len(listing.passengers), listing.warnings) for listing in listings] == [
        (3, ()),
        (31, ()),
        (4, ()),
    ]
    amendment = amend(listings[-1].on(find_layout("a320"), Policy()), adl)
    assert (len(amendment.added), len(amendment.deleted), amendment.warnings) == (1, 1, [])
    assert len(soms_in(som, date.today())[0].seats(find_layout("a320"))[0]) == 16
    assert [len(layout_from_source(source).seats) for source in (layout, seat_map)] == [46, 1]
    assert read_policy_toml(policy) == Policy()
    assert [each.rows for each in read_policy_toml(rule).rules] == [4]
    assert read_flight_file(flight).swapped


def test_every_relative_link_and_anchor_resolves():
    guide = ROOT / "docs" / "guide"
    pages = [page for page in ROOT.glob("docs/**/*.md") if page.parent != guide]
    links = [
        (page, link)
        for page in (ROOT / "README.md", guide / "README.md", *pages)
        for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", _prose(page))
    ]
    assert links
    assert [f"{page.relative_to(ROOT)}: {link}" for page, link in links if not _resolves(page, link)] == []


def _prose(page: Path) -> str:
    return CODE_BLOCK.sub("", page.read_text(encoding="utf-8"))


def _resolves(page: Path, link: str) -> bool:
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in _anchors(target))


def _anchors(page: Path) -> set[str]:
    """As GitHub makes them from the headings."""
    headings = re.findall(r"(?m)^#+ (.+)", _prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
