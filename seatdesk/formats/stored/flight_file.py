"""The .seatdesk file: one flight as versioned JSON, complete in itself."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

from seatdesk.domain.editing.care import without_broken_links
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import GATE_STATES, PASSES, PREFERENCES, Flight
from seatdesk.domain.layout import CABINS, ZONES, Layout
from seatdesk.domain.originals import MESSAGE_KINDS, Original, Told
from seatdesk.domain.passengers import HEADS, SEXES, TYPES, WISHES, Origin, Pass, Passenger, Status, fresh_ids
from seatdesk.formats.source import Source
from seatdesk.formats.stored.layout_toml import layout_from_data, layout_to_data
from seatdesk.formats.stored.policy_toml import policy_from_data, policy_to_data
from seatdesk.formats.structured import Data, Misfit, check_version, load_json, located, take, take_list
from seatdesk.translation import gettext

FORMAT = 3
SUFFIX = ".seatdesk"
_KIND = "seatdesk flight"
_BLANK = Passenger("")
# The fields that are stored as they stand.
_FIELDS: dict[str, type] = {
    **dict.fromkeys(("name", "party", "type", "cabin", "zone", "wants", "seat", "owner", "locator"), str),
    **dict.fromkeys(("previous_seat", "lock_released", "sex", "no_exit", "request", "cares_for"), str),
    **dict.fromkeys(("issued", "entry", "doubt", "joins_at", "leaves_at", "left_off_at"), str),
    **dict.fromkeys(("through", "boarded"), bool),
    **dict.fromkeys(("privileged", "locked", "paid", "child_seat", "assumed_adult", "must_fly"), bool),
    **dict.fromkeys(("issued_on", "connection", "onward", "age", "rank"), int),
}
_STATUS = ("stays_behind", "standby", "no_show")
_CELLS = ("other_columns", "original_row")
_CHOICES = {"type": TYPES, "cabin": CABINS, "zone": ("", *ZONES), "wants": ("", *WISHES), "sex": ("", *SEXES)}


def flight_bytes(flight: Flight) -> bytes:
    """The flight as a file. It is read back, so that none is ever saved that would not open."""
    data = unchecked_flight_bytes(flight, {})
    try:
        read_flight_file(Source("", data))
    except InputError as error:
        cause = gettext("the flight was not saved, since it would not open again ({why})")
        raise InputError(cause.format(why=error.cause)) from None
    return data


def unchecked_flight_bytes(flight: Flight, extras: Data) -> bytes:
    """For the autosave after each edit. `extras` are further keys, which reading passes over."""
    cells = (cell for p in flight.everyone for name in _CELLS for cell in getattr(p, name))
    headers = {header: number for number, header in enumerate(dict.fromkeys(header for header, _ in cells))}
    zones = {zone.name for zone in flight.layout.balance_zones}
    data = {
        "kind": _KIND,
        "format": FORMAT,
        "number": flight.number,
        "date": flight.date,
        "route": flight.route,
        "station": flight.station,
        "transit": dict(flight.transit),
        "gate": flight.gate,
        "arrival": flight.arrival,
        "messages": [asdict(original) for original in flight.originals],
        "layout": _layout_data(flight.layout),
        "earlier_layouts": [_layout_data(layout) for layout in flight.earlier_layouts],
        "policy": policy_to_data(flight.policy),
        "blocks": dict(flight.blocks),
        "prefer": flight.prefer,
        "zone_caps": {zone: cap for zone, cap in flight.zone_caps.items() if zone in zones},
        "passes": [asdict(noted) for noted in flight.noted_passes],
        "told": [asdict(state) for state in flight.noted_told],
        "headers": list(headers),
        "elsewhere": [p.id for p in flight.elsewhere],
        **extras,
    }
    # One passenger a line keeps the file readable and lets an error name a useful line.
    lines = [f' "{key}": {json.dumps(value, ensure_ascii=False)},' for key, value in data.items()]
    people = ",\n".join(
        f"  {json.dumps(_passenger_data(p, headers), ensure_ascii=False)}" for p in flight.everyone
    )
    return "\n".join(["{", *lines, ' "passengers": [', people, " ]", "}\n"]).encode("utf-8", "replace")


def read_flight_file(source: Source) -> Flight:
    """Of this format or any earlier one."""
    data = load_json(source)
    with located(source):
        if not isinstance(data, dict) or data.get("kind") != _KIND:
            raise InputError(gettext("this is not a Seatdesk flight"))
        check_version(data, FORMAT, "flight")
        try:
            return _flight(data)
        except Misfit as error:
            raise Misfit(
                gettext("the flight cannot be opened: {why}").format(why=error.cause), *error.clues
            ) from None


def _flight(data: Data) -> Flight:
    layout = _layout(take(data, "layout", dict))
    earlier = tuple(map(_layout, take_list(data, "earlier_layouts", dict)))
    blocks = take(data, "blocks", dict, {})
    for seat in blocks:
        if seat not in layout.by_name:
            raise Misfit(
                gettext("the blocked seat {seat} is not on the aircraft").format(seat=seat), '"blocks"'
            )
    everyone, away = _passengers(data, layout, earlier), set(take_list(data, "elsewhere", str))
    transit = take(data, "transit", dict, {})
    return Flight(
        layout=layout,
        passengers=without_broken_links([p for p in everyone if p.id not in away]),
        elsewhere=tuple(p for p in everyone if p.id in away),
        station=take(data, "station", str, ""),
        transit={station: take(transit, station, int, None, '"transit"') for station in transit},
        gate=_gate(data),
        # A flight from before there were rules has none, and so gains no breach by being opened.
        policy=policy_from_data({"rules": [], **take(data, "policy", dict, {})}),
        blocks={seat: take(blocks, seat, str) for seat in blocks},
        number=take(data, "number", str, ""),
        date=take(data, "date", str, ""),
        route=take(data, "route", str, ""),
        earlier_layouts=earlier,
        prefer=_preference(data),
        zone_caps=_zone_caps(data, layout),
        noted_passes=tuple(_pass(entry, len(earlier)) for entry in take_list(data, "passes", dict)),
        noted_told=tuple(_told(entry, len(earlier)) for entry in take_list(data, "told", dict)),
        arrival=take(data, "arrival", str, ""),
        originals=tuple(map(_original, take_list(data, "messages", dict))),
    )


def _layout_data(layout: Layout) -> Data:
    return layout_to_data(layout) | ({"curtain_row": layout.curtain_row} if layout.curtain_row else {})


def _layout(data: Data) -> Layout:
    layout = layout_from_data({key: value for key, value in data.items() if key != "curtain_row"})
    try:
        return layout.with_curtain(take(data, "curtain_row", int, 0))
    except InputError as error:
        raise Misfit(error.cause, '"curtain_row"') from None


def _passengers(data: Data, layout: Layout, earlier: Sequence[Layout]) -> tuple[Passenger, ...]:
    take(data, "passengers", list)
    entries, headers = take_list(data, "passengers", dict), take_list(data, "headers", str)
    version, passengers = take(data, "format", int, 1), dict[str, Passenger]()
    ids = [take(entry, "id", str, "", '"passengers"') for entry in entries]
    unused = fresh_ids(ids)
    for id, entry in zip(ids, entries, strict=True):
        if id in passengers:
            raise Misfit(gettext("the id {id} is used twice").format(id=id), _clue(id), _clue(id))
        passenger = _passenger(id or next(unused), entry, headers)  # an empty id would mean "nobody"
        _check_seats(passenger, layout, earlier)
        passengers[passenger.id] = _migrated(passenger, version, len(earlier))
    for passenger in passengers.values():
        for other in (passenger.owner, passenger.cares_for):
            if other and other not in passengers:
                raise Misfit(gettext("there is no passenger {id}").format(id=other), _clue(passenger.id))
    return tuple(passengers.values())


def _migrated(passenger: Passenger, version: int, aircraft: int) -> Passenger:
    if version < 2:
        passenger = _from_format_1(passenger, aircraft)
    if version < 3:
        passenger = _from_format_2(passenger)
    return passenger


def _from_format_2(passenger: Passenger) -> Passenger:
    """That format did not say whether the list showed an adult, so only an age does."""
    return replace(passenger, assumed_adult=passenger.is_adult and passenger.age is None)


def _from_format_1(passenger: Passenger, aircraft: int) -> Passenger:
    """That format did not tell a list's seats from the solver's, and passes may have been printed for either."""
    if passenger.origin:
        return replace(passenger, issued=passenger.origin.seat, issued_on=passenger.origin.layout)
    return passenger.as_issued(aircraft)


def _preference(data: Data) -> str:
    prefer = take(data, "prefer", str, PASSES)
    if prefer not in PREFERENCES:
        raise Misfit(
            gettext("'prefer' is '{value}', and must be passes or rows").format(value=prefer), '"prefer"'
        )
    return prefer


def _gate(data: Data) -> str:
    gate = take(data, "gate", str, "")
    if gate not in ("", *GATE_STATES):
        raise Misfit(
            gettext("'gate' is '{value}', and must be boarding or closed").format(value=gate), '"gate"'
        )
    return gate


def _zone_caps(data: Data, layout: Layout) -> dict[str, int]:
    given = take(data, "zone_caps", dict, {})
    caps = {zone: take(given, zone, int, None, '"zone_caps"') for zone in given}
    for zone, cap in caps.items():
        if cap < 0 or all(known.name != zone for known in layout.balance_zones):
            cause = gettext("the cap of {cap} on zone {zone} does not fit the aircraft")
            raise Misfit(cause.format(cap=cap, zone=zone), '"zone_caps"')
    return caps


def _pass(entry: Data, last_aircraft: int) -> Pass:
    clue = '"passes"'
    id, name, locator, head, seat = (
        take(entry, key, str, None, clue) for key in ("id", "name", "locator", "head", "seat")
    )
    aircraft = take(entry, "aircraft", int, None, clue)
    if head not in ("", *HEADS) or not 0 <= aircraft <= last_aircraft:
        raise Misfit(gettext("the issued seat of passenger {id} is damaged").format(id=id), clue)
    stations = (take(entry, key, str, "", clue) for key in ("joins_at", "leaves_at"))
    return Pass(id, name, locator, head, seat, aircraft, take(entry, "assumed", bool, False, clue), *stations)


def _told(entry: Data, last_aircraft: int) -> Told:
    clue = '"told"'
    return Told(
        tuple(_pass(held, last_aircraft) for held in take_list(entry, "passes", dict, clue)),
        take(entry, "written", bool, False, clue),
        tuple(take_list(entry, "entries", str, clue)),
        take(entry, "messages", int, 0, clue),
    )


def _original(entry: Data) -> Original:
    clue = '"messages"'
    kind = take(entry, "kind", str, None, clue)
    parts, files, usual = (tuple(take_list(entry, key, str, clue)) for key in ("parts", "files", "usual"))
    if kind not in MESSAGE_KINDS or not parts:
        raise Misfit(gettext("the note of the messages that it came from is damaged"), clue)
    encoding, station = (take(entry, key, str, "", clue) for key in ("encoding", "station"))
    return Original(kind, parts, files, encoding, usual, station)


def _passenger_data(passenger: Passenger, headers: Mapping[str, int]) -> Data:
    names = ("id", *_FIELDS, *_STATUS, "ssr")
    data = {
        name: getattr(passenger, name) for name in names if getattr(passenger, name) != getattr(_BLANK, name)
    }
    for name in _CELLS:
        if cells := getattr(passenger, name):
            data[name] = [[headers[header], cell] for header, cell in cells]
    if passenger.origin:
        data["origin"] = {"layout": passenger.origin.layout, "seat": passenger.origin.seat}
    return data


def _clue(id: str) -> str:
    return f'"id": {json.dumps(id, ensure_ascii=False)}'


def _passenger(id: str, entry: Data, headers: Sequence[str]) -> Passenger:
    clue = _clue(id)
    values: dict[str, Any] = {
        name: take(entry, name, kind, getattr(_BLANK, name), clue)
        for name, kind in _FIELDS.items()
        if name in entry
    }
    for name, allowed in _CHOICES.items():
        if name in values and values[name] not in allowed:
            raise _unknown(id, name, values[name])
    if "origin" in entry:
        first = take(entry, "origin", dict, None, clue)
        values["origin"] = Origin(
            take(first, "layout", int, None, clue), take(first, "seat", str, None, clue)
        )
    # In an exported list, a name of two lines would be two passengers.
    values["name"] = " ".join(values.get("name", "").splitlines())
    values["status"] = Status.of(**{name: take(entry, name, bool, False, clue) for name in _STATUS})
    values |= {name: _cells(take_list(entry, name, list, clue), headers, id) for name in _CELLS}
    return Passenger(id, ssr=tuple(take_list(entry, "ssr", str, clue)), **values)


def _check_seats(passenger: Passenger, layout: Layout, earlier: Sequence[Layout]) -> None:
    id, origin = passenger.id, passenger.origin
    if passenger.seat and passenger.seat not in layout.by_name:
        raise _unknown(id, "seat", passenger.seat)
    if not 0 <= passenger.issued_on <= len(earlier):
        cause = gettext("passenger {id} came with a seat on an aircraft that the flight never had")
        raise Misfit(cause.format(id=id), _clue(id))
    if origin and not (0 <= origin.layout < len(earlier) and origin.seat in earlier[origin.layout].by_name):
        cause = gettext("passenger {id} was first given a seat that no earlier aircraft has")
        raise Misfit(cause.format(id=id), _clue(id))


def _unknown(id: str, key: str, value: str) -> Misfit:
    cause = gettext("passenger {id} has the unknown {key} '{value}'")
    return Misfit(cause.format(id=id, key=key, value=value), _clue(id))


def _cells(pairs: Sequence[list[Any]], headers: Sequence[str], id: str) -> tuple[tuple[str, str], ...]:
    """A header is given by its place among the flight's, or in formats 1 and 2 as it stands."""
    cells = []
    for pair in pairs:
        match pair:
            case [str(header), str(cell)]:
                cells.append((header, cell))
            case [int(number), str(cell)] if 0 <= number < len(headers):
                cells.append((headers[number], cell))
            case _:
                raise Misfit(
                    gettext("the other columns of passenger {id} are damaged").format(id=id), _clue(id)
                )
    return tuple(cells)
