"""A passenger being pieced together from a row."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from seatdesk.domain.originals import SOM
from seatdesk.domain.passengers import Passenger, Status
from seatdesk.formats.lists.fields import PLAIN_FIELDS
from seatdesk.formats.lists.rows.row import ListRow
from seatdesk.formats.values import cells, durations


@dataclass(eq=False)
class Person:
    """Ids are given last, so people refer to each other directly."""

    passenger: Passenger
    row: ListRow
    grown: bool = False  # the list says that this is an adult; otherwise that is only assumed
    is_seat: bool = False  # it is an extra seat, whose owner is yet to be found
    holder: "Person | None" = None  # of an infant, or the owner of an extra seat

    def change(self, **values: Any) -> None:
        if any(getattr(self.passenger, name) != value for name, value in values.items()):
            self.passenger = replace(self.passenger, **values)


def by_party(people: Iterable[Person]) -> list[list[Person]]:
    """Those of one row belong together even where it names no party."""
    parties: dict[object, list[Person]] = defaultdict(list)
    for person in people:
        parties[person.passenger.party or person.row].append(person)
    return list(parties.values())


def common_part(row: ListRow) -> Passenger:
    """What reads the same on a passenger's row and on a party's."""
    party = row.text("party")
    return Passenger(
        id="",
        name=row.name,
        party=row.booking if cells.is_blank(party) or cells.is_not_known(party) else party,
        locator=row.text("locator"),
        status=Status.of(
            standby=row.standby or row.get("standby", cells.yes),
            stays_behind=row.get("stays_behind", cells.yes),
            no_show=row.get("no_show", cells.yes),
        ),
        no_exit="" if cells.tick(row.text("no_exit")) is False else row.text("no_exit"),
        entry=SOM if row.is_from_som else "",
        connection=_connection(row),
        **{field: row.get(field, parse) for field, parse in PLAIN_FIELDS.items()},
    )


def _connection(row: ListRow) -> int:
    header = next((header for header, _ in row.cells("connection")), "")
    return row.get("connection", lambda text: durations.minutes(text, header))


def seats_of(row: ListRow) -> list[str]:
    """A seat may be given as a row in one column and a letter in another."""
    number = row.text("row") if row.text("seat").isalpha() and len(row.text("seat")) == 1 else ""
    return row.get("seat", lambda text: cells.seats(text and number + text))
