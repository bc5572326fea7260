"""Deciding what each column holds, from its header and its values together."""

from collections.abc import Callable, Mapping, Sequence

from seatdesk.formats.lists.columns.legs import leg_columns
from seatdesk.formats.lists.columns.profile import BY_VALUES, CHOSEN, HINTED, MOST, SCHOOL, Column, Profile
from seatdesk.formats.lists.columns.stations import name_station_columns, route_in
from seatdesk.formats.lists.fields import (
    AGE_FIELDS,
    FIELDS,
    HEAD_COUNTS,
    IGNORE,
    KEEP,
    NAME_FIELDS,
    PLAIN_FIELDS,
    REPEATABLE,
    SERVICE,
    hinted_fields,
    is_own_form,
    named_field,
    recognise,
    unbracketed,
    without_number,
)
from seatdesk.formats.notes import Notebook, quoted
from seatdesk.formats.stops.station_columns import ROUTE_GUESS
from seatdesk.formats.values import cells, durations
from seatdesk.formats.values.lexicon import Words
from seatdesk.formats.values.needs import names_one_need, needs_in
from seatdesk.formats.values.statuses import CONFIRMED, status_stated
from seatdesk.formats.values.text import squeezed
from seatdesk.formats.values.titles import TITLE
from seatdesk.translation import gettext

_SOME = 0.3  # with fewer values that fit than this, a header is not believed
_SURE_SIGNS: dict[str, Callable[[Profile], bool]] = {
    "title": Profile.holds_titles,
    "status": Profile.holds_statuses,
    "birth_date": Profile.holds_birth_dates,
}
# The other headers so often mean something else that it is no news, or else their values raise doubt.
_MISSED_IF_UNREAD = {*PLAIN_FIELDS, "seat", "party", "size", "connection", *HEAD_COUNTS} - {"zone", "paid"}
TAKING_PART = Words("label", "taking_part")
_COUNTING, _LEAD_NAME = Words("label", "counting"), Words("label", "lead")
_JUST_PAID, _FARE = Words("label", "just_paid"), Words("label", "fare")
_ANY_DATE, _ROUTE = Words("label", "any_date"), Words("label", "route")
_NAMES_OR_COUNT = Words("label", "names_or_count")


def judge(columns: Sequence[Column], chosen: Mapping[str, str], notebook: Notebook, route: str) -> None:
    """Give each column its field. `chosen` holds the agent's own choices, by number or squeezed header."""
    for column in columns:
        given = chosen.get(str(column.number)) or chosen.get(squeezed(column.name))
        column.field, column.rank = (given, CHOSEN) if given else _by_header(column)
    _keep_own_no_shows(columns)
    _drop_stray_hints(columns)
    _settle_rivals(columns, notebook)
    name_station_columns(columns, route or _likely_route(columns, notebook))
    for field, sign in _SURE_SIGNS.items():
        for column in columns:
            if column.undecided and sign(column.profile):
                _guess(column, field, notebook)
    for column in columns:
        if column.is_open and column.profile.holds_personal_numbers():
            _guess(column, "birth_date", notebook)
    _fill_vacancies(columns, notebook)
    for column in columns:
        if column.undecided and column.profile.holds_remarks():
            _guess(column, "remarks", notebook)
    _weigh_payment(columns, notebook)
    _drop_the_useless(columns)
    for column in list(leg_columns(columns)):
        _guess(column, "leg", notebook)
    _report_misfits(columns, notebook)


def _by_header(column: Column) -> tuple[str, int]:
    if not column.header:
        return (KEEP if column.profile.values else IGNORE), BY_VALUES
    senses = [] if _is_about_money(column) else recognise(column.header)
    if senses and senses[0].meaning == "connection":
        return ("connection", senses[0].rank) if _holds_connections(column) else (KEEP, BY_VALUES)
    for sense in senses:  # "Born" is over birth dates in English, and over a count of children in Danish
        if field := _borne_out(sense.meaning, column):
            return field, sense.rank if field == sense.meaning else HINTED
    if hinted := _by_words_of_header(column):
        return hinted
    if senses and _are_slips(column.profile, senses[0].meaning):
        return senses[0].meaning, senses[0].rank
    return KEEP, BY_VALUES


def _by_words_of_header(column: Column) -> tuple[str, int] | None:
    if field := _named_by_phrase(column.header):
        return field, HINTED
    for field in hinted_fields(column.header) if column.profile.values else ():
        if column.profile.fit(field) >= MOST and _borne_out(field, column):
            return field, HINTED + 1 if _LEAD_NAME.within(column.header) else HINTED
    return None


def _are_slips(profile: Profile, field: str) -> bool:
    """A few odd values are more likely slips than a sign that the header means something else."""
    return (field in AGE_FIELDS or len(profile.values) < 3) and not _has_sure_sign(profile)


def _says_just_paid(column: Column) -> bool:
    """Whether a header such as "Paid" or "Paid (EUR)" leaves it open what was paid for."""
    return bool(_JUST_PAID.meaning(unbracketed(column.header)))


def _is_about_money(column: Column) -> bool:
    """Under a bare "Paid", anything but yes and no is about the fare."""
    profile = column.profile
    return _says_just_paid(column) and bool(profile.share(cells.is_amount) or profile.fit("paid") < MOST)


def _holds_connections(column: Column) -> bool:
    """Such a header is also found over flight numbers, departure times, ticks and counts of stops."""
    header, profile = column.header, column.profile
    if durations.counts_hours(header) or not profile.values:
        return True
    single_digits = profile.share(lambda text: len(text) == 1) == 1 and set(profile.values) != {"0"}
    if single_digits and header != "connection" and not durations.names_a_unit(header):
        return False
    return profile.fit("connection") >= _SOME and not profile.holds_times_of_day()


def _borne_out(field: str, column: Column) -> str:
    """The field, or what it is often mistaken for; empty if the values speak against it."""
    profile = column.profile
    if field == squeezed(column.header) == "party":  # Seatdesk's own header, under which any key will do
        return field
    numbers = profile.share(lambda text: text[0].isdigit()) > 0.5
    # "Pax", "Passenger" and "Nombre" head a column of names as often as one of numbers.
    if profile.values and _NAMES_OR_COUNT.meaning(column.header):
        field = "size" if numbers else "name"
        if profile.holds_titles():
            return ""
    if (
        field in ("adults", "children")
        and profile.values
        and profile.fit(field) < _SOME
        and profile.holds_names()
    ):
        return "name"
    if field == "size" and profile.numbers_rows():
        return "id"
    if field == "id" and column.header != "id" and not numbers and 3 * profile.distinct < len(profile.values):
        return ""
    if field in ("party", "id", "date") and _has_sure_sign(profile):
        return ""
    return field if profile.fit(field) >= _SOME else ""


def _has_sure_sign(profile: Profile) -> bool:
    return bool(profile.values) and any(sign(profile) for sign in _SURE_SIGNS.values())


def _named_by_phrase(header: str) -> str:
    """Headers that say what a tick or a number under them means: Wheelchair, Cancelled, No. of children."""
    if needs_in(header).codes:
        return SERVICE if names_one_need(header) else "ssr"
    if status_stated(header) not in ("", CONFIRMED) or TAKING_PART.meaning(header):
        return "status"
    counted = named_field(_COUNTING.replaced(without_number(header)))
    if counted in HEAD_COUNTS:
        return counted
    is_infants_name = set(TITLE.within(header)) == {"infant"} and set(hinted_fields(header)) & set(
        NAME_FIELDS
    )
    return "infants" if is_infants_name else ""


def _keep_own_no_shows(columns: Sequence[Column]) -> None:
    """Those whom Seatdesk wrote as no-shows stay on the list. Any other list's are left out, by their status."""
    for column in columns if is_own_form([column.header for column in columns]) else ():
        if column.header == "no_show" and column.rank != CHOSEN:
            column.field = "no_show"


def _likely_route(columns: Sequence[Column], notebook: Notebook) -> str:
    """A list that has its people once for each leg is of several flights, and not of one with stops."""
    route = "" if notebook.is_reversed(ROUTE_GUESS) else route_in(columns)
    return "" if route and any(leg_columns(columns)) else route


def _drop_stray_hints(columns: Sequence[Column]) -> None:
    """Where "Cabin" holds a ship's cabins, "Cabin grade" is not about the aircraft either."""
    misfits = {named_field(column.header) for column in columns if column.undecided}
    for column in columns:
        if column.rank == HINTED and column.field in misfits & {"cabin", "seat"}:
            column.field = KEEP


def _settle_rivals(columns: Sequence[Column], notebook: Notebook) -> None:
    """Where two columns claim one field, the likelier has it. Beside Seatdesk's own columns, those always do."""
    own_form = is_own_form([column.header for column in columns])
    holders: dict[str, Column] = {}
    for column in sorted(
        columns, key=lambda column: (not column.profile.values and not own_form, column.rank)
    ):
        holder = holders.setdefault(column.field, column)
        if holder is column or column.field in REPEATABLE:
            continue
        doubtful = column.field not in ("date", "room") and not _says_just_paid(column)
        if column.rank < HINTED and not own_form and doubtful and column.profile.values:
            text = gettext("Both '{used}' and '{other}' could be read as: {field}. '{used}' was used.")
            notebook.warn(
                text.format(used=holder.name, other=column.name, field=gettext(FIELDS[column.field]))
            )
        column.field, column.rank = KEEP, HINTED
    if "party" not in holders and "locator" in holders:
        holders["locator"].field = "party"


def _fill_vacancies(columns: Sequence[Column], notebook: Notebook) -> None:
    """Weaker signs count only where no other column gives the field."""

    def offer(field: str, sign: Callable[[Profile], bool], rivals: Sequence[str] = ()) -> None:
        if not any(column.field in (field, *rivals) for column in columns):
            found = next((column for column in columns if column.undecided and sign(column.profile)), None)
            if found:
                _guess(found, field, notebook)

    offer("seat", Profile.holds_seats)
    has_party = any(column.field == "party" for column in columns)
    offer(
        "flight",
        lambda profile: profile.holds_flights() and (has_party or len(profile.values) > 9 * profile.distinct),
    )
    offer("party", Profile.holds_references)
    offer("flight", Profile.holds_flights)
    offer("age", Profile.holds_ages, (*AGE_FIELDS, *HEAD_COUNTS[:3], "size"))
    _offer_party(columns, notebook)
    counts_heads = any(c.field in HEAD_COUNTS[:3] and c.profile.share(cells.is_tick) < 1 for c in columns)
    if not counts_heads and not any(column.field in NAME_FIELDS for column in columns):
        _offer_names([c for c in columns if c.undecided and c.profile.holds_names()], notebook)


def _offer_party(columns: Sequence[Column], notebook: Notebook) -> None:
    """Failing a reference, a lead passenger's name or a number that a family shares."""
    fields = {column.field for column in columns}
    for column in columns if "party" not in fields else ():
        profile = column.profile
        repeats = profile.distinct < len(profile.values)
        is_lead = column.field == KEEP and _LEAD_NAME.within(column.header) and repeats
        is_number = column.undecided or (column.field == "id" and column.header != "id")
        numbers = is_number and profile.numbers_parties() and fields.isdisjoint(("size", *HEAD_COUNTS[:3]))
        if (is_lead or numbers) and column.rank != CHOSEN:
            _guess(column, "party", notebook)
            return


def _offer_names(columns: Sequence[Column], notebook: Notebook) -> None:
    most = max((column.profile.distinct for column in columns), default=0)
    # A sex or a type has few values. So may a surname, but those who share one stand together.
    columns = [c for c in columns if (6 if c.profile.is_grouped else 3) * c.profile.distinct > most]
    halves = [column for column in columns[:2] if column.profile.share(lambda text: " " in text) < 0.5]
    in_two = len(halves) == 2 and halves[1].number == halves[0].number + 1
    for column, field in zip(columns, ("surname", "given_name") if in_two else ("name",), strict=False):
        _guess(column, field, notebook)


def _guess(column: Column, field: str, notebook: Notebook) -> None:
    text = gettext("Going by its values, the column {column} was read as: {field}.")
    text = text.format(column=quoted(column.name), field=gettext(FIELDS[field]))
    stands = notebook.guess(f"column-{column.number}", text, gettext("Leave it unread"))
    column.field, column.rank = (field, HINTED) if stands else (KEEP, CHOSEN)


def _weigh_payment(columns: Sequence[Column], notebook: Notebook) -> None:
    """A "Paid" that is not Seatdesk's own header is about seats only if it marks some of those who have one."""
    paid = next((c for c in columns if c.field == "paid" and c.rank != CHOSEN), None)
    if paid is None or paid.header == "paid" or not _says_just_paid(paid):
        return
    seats = (column.profile.rows_with(cells.seats) for column in columns if column.field == "seat")
    seated, payers = next(seats, set()), paid.profile.rows_with(cells.paid)
    for_seats = payers and payers <= seated and len(payers) < len(paid.profile.texts)
    if for_seats and not is_own_form([column.header for column in columns]) and not _FARE.within(paid.header):
        _guess(paid, "paid", notebook)
    else:
        paid.field, paid.rank = KEEP, HINTED


def _drop_the_useless(columns: Sequence[Column]) -> None:
    """A row number means a seat only beside a letter, and a bare date a flight's only if it looks like one."""
    letters = any(c.field == "seat" and c.profile.share(str.isalpha) > 0.5 for c in columns)
    has_flight = any(column.field == "flight" or _ROUTE.meaning(column.header) for column in columns)
    for column in (column for column in columns if column.rank != CHOSEN):
        few = column.profile.distinct <= max(2, len(column.profile.values) / 10)
        stray_date = _ANY_DATE.meaning(column.header) and not (
            few and (has_flight or column.profile.holds_days_to_come())
        )
        if (column.field == "row" and not letters) or (column.field == "date" and stray_date):
            column.field = KEEP


def _report_misfits(columns: Sequence[Column], notebook: Notebook) -> None:
    for column in columns:
        named = named_field(column.header)
        misfits = column.field == KEEP and column.rank == BY_VALUES and column.profile.values
        is_a_form = SCHOOL.meaning(column.header) and column.profile.share(lambda text: text[0].isdigit())
        if misfits and named in _MISSED_IF_UNREAD and not is_a_form:
            text = gettext("The column {column} was not read: values such as {value} do not fit '{field}'.")
            value, field = quoted(column.profile.values[0]), gettext(FIELDS[named])
            notebook.warn(text.format(column=quoted(column.name), value=value, field=field))
