"""The .seatdesk file: one flight as versioned JSON, complete in itself."""

import json
from collections.abc import Sequence
from typing import Any

from seatdesk.domain.editing.care import without_broken_links
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import CABINS, ZONES, Layout
from seatdesk.domain.passengers import SEXES, TYPES, WISHES, Origin, Passenger
from seatdesk.formats.source import Source
from seatdesk.formats.stored.layout_toml import layout_from_data, layout_to_data
from seatdesk.formats.stored.policy_toml import policy_from_data, policy_to_data
from seatdesk.formats.structured import Data, Misfit, check_version, load_json, located, take, take_list

FORMAT = 2
SUFFIX = ".seatdesk"
_KIND = "seatdesk flight"
_BLANK = Passenger("")
_TEXTS = (
    "name",
    "party",
    "type",
    "cabin",
    "zone",
    "wants",
    "seat",
    "owner",
    "locator",
    "previous_seat",
    "lock_released",
    "sex",
    "no_exit",
    "request",
    "cares_for",
    "issued",
)
_SWITCHES = ("privileged", "locked", "stays_behind", "standby", "paid", "child_seat")
_CHOICES = {"type": TYPES, "cabin": CABINS, "zone": ("", *ZONES), "wants": ("", *WISHES), "sex": ("", *SEXES)}


def flight_bytes(flight: Flight, extras: Data | None = None) -> bytes:
    """`extras` are further keys, which reading passes over."""
    data = {
        "kind": _KIND,
        "format": FORMAT,
        "number": flight.number,
        "date": flight.date,
        "route": flight.route,
        "layout": layout_to_data(flight.layout),
        "earlier_layouts": [layout_to_data(layout) for layout in flight.earlier_layouts],
        "policy": policy_to_data(flight.policy),
        "blocks": dict(flight.blocks),
        **(extras or {}),
    }
    # One passenger a line keeps the file readable and lets an error name a useful line.
    lines = [f' "{key}": {json.dumps(value, ensure_ascii=False)},' for key, value in data.items()]
    people = ",\n".join(f"  {json.dumps(_passenger_data(p), ensure_ascii=False)}" for p in flight.passengers)
    return "\n".join(["{", *lines, ' "passengers": [', people, " ]", "}\n"]).encode("utf-8", "replace")


def read_flight_file(source: Source) -> Flight:
    """Of this format or any earlier one."""
    data = load_json(source)
    with located(source):
        if not isinstance(data, dict) or data.get("kind") != _KIND:
            raise InputError("this is not a Seatdesk flight")
        check_version(data, FORMAT, "flight")
        try:
            return _flight(data)
        except Misfit as error:
            raise Misfit(f"the flight cannot be opened: {error.cause}", *error.clues) from None


def _flight(data: Data) -> Flight:
    layout = layout_from_data(take(data, "layout", dict))
    earlier = tuple(map(layout_from_data, take_list(data, "earlier_layouts", dict)))
    take(data, "passengers", list)
    passengers: dict[str, Passenger] = {}
    first_format = take(data, "format", int, 1) == 1
    for entry in take_list(data, "passengers", dict):
        passenger = _passenger(entry, layout, earlier)
        if passenger.id in passengers:
            raise Misfit(f"the id {passenger.id} is used twice", *[_clue(passenger.id)] * 2)
        # Format 1 did not tell a list's seats from the solver's, and passes may have been printed for either.
        passengers[passenger.id] = passenger.as_issued() if first_format else passenger
    for passenger in passengers.values():
        for other in (passenger.owner, passenger.cares_for):
            if other and other not in passengers:
                raise Misfit(f"there is no passenger {other}", _clue(passenger.id))
    blocks = take(data, "blocks", dict, {})
    for seat in blocks:
        if seat not in layout.by_name:
            raise Misfit(f"the blocked seat {seat} is not on the aircraft", '"blocks"')
    return Flight(
        layout=layout,
        passengers=without_broken_links(tuple(passengers.values())),
        policy=policy_from_data(take(data, "policy", dict, {})),
        blocks={seat: take(blocks, seat, str) for seat in blocks},
        number=take(data, "number", str, ""),
        date=take(data, "date", str, ""),
        route=take(data, "route", str, ""),
        earlier_layouts=earlier,
    )


def _passenger_data(passenger: Passenger) -> Data:
    names = ("id", *_TEXTS, *_SWITCHES, "ssr", "age", "other_columns")
    data = {
        name: getattr(passenger, name) for name in names if getattr(passenger, name) != getattr(_BLANK, name)
    }
    if passenger.origin:
        data["origin"] = {"layout": passenger.origin.layout, "seat": passenger.origin.seat}
    return data


def _clue(id: str) -> str:
    return f'"id": {json.dumps(id, ensure_ascii=False)}'


def _passenger(entry: Data, layout: Layout, earlier: Sequence[Layout]) -> Passenger:
    id = take(entry, "id", str, None, '"passengers"')
    clue = _clue(id)
    values: dict[str, Any] = {name: take(entry, name, str, getattr(_BLANK, name), clue) for name in _TEXTS}
    values |= {name: take(entry, name, bool, False, clue) for name in _SWITCHES}
    for name, allowed in (_CHOICES | {"seat": ("", *layout.by_name)}).items():
        if values[name] not in allowed:
            raise Misfit(f"passenger {id} has the unknown {name} '{values[name]}'", clue)
    if "age" in entry:
        values["age"] = take(entry, "age", int, None, clue)
    if "origin" in entry:
        first = take(entry, "origin", dict, None, clue)
        origin = Origin(take(first, "layout", int, None, clue), take(first, "seat", str, None, clue))
        if not 0 <= origin.layout < len(earlier) or origin.seat not in earlier[origin.layout].by_name:
            raise Misfit(f"passenger {id} was first given a seat that no earlier aircraft has", clue)
        values["origin"] = origin
    others = take_list(entry, "other_columns", list, clue)
    if any(len(pair) != 2 or not all(isinstance(text, str) for text in pair) for pair in others):
        raise Misfit(f"the other columns of passenger {id} are damaged", clue)
    return Passenger(
        id,
        ssr=tuple(take_list(entry, "ssr", str, clue)),
        other_columns=tuple((a, b) for a, b in others),
        **values,
    )
