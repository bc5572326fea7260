"""What can be told about children and infants only by looking at a whole party."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from seatdesk.domain.passengers import ADULT, CHILD, INFANT, Passenger, Status
from seatdesk.formats.child_seats import Mention
from seatdesk.formats.lists.people.person import Person, by_party
from seatdesk.formats.lists.people.row_types import GROWN_AGE, childrens_ages, is_ticked_only, remarks_of
from seatdesk.formats.notes import quoted
from seatdesk.formats.values import cells
from seatdesk.formats.values.lexicon import Words
from seatdesk.formats.values.names import read_name
from seatdesk.formats.values.remarks import HOLDS, INFANT_WORD, tells_of_child_seat
from seatdesk.formats.values.text import words
from seatdesk.formats.values.titles import title_word
from seatdesk.translation import gettext, ngettext

_FAMILY = Words("heading", "booking")


def read_family(party: Sequence[Person]) -> list[Person]:
    """Settle who of one party is a child or an infant. Gives the infants who have no row of their own."""
    for person in party:
        if _is_only_assumed_adult(person):
            _weigh_hints(person, party)
    holders = [
        person for position, person in enumerate(party) if _holds_an_infant(person, party[:position], party)
    ]
    added = list(_give_infants(holders, party))
    if party and not party[0].row.columns.own_form:
        _seat_infants(party)
        _check_child_count(party)
    return added


def _is_only_assumed_adult(person: Person) -> bool:
    return person.passenger.type == ADULT and not person.grown


def _weigh_hints(person: Person, party: Sequence[Person]) -> None:
    """Signs that suggest a child and could be something else: a word in the name, or an age in brackets."""
    name, row = read_name(person.passenger.name), person.row
    others = [other for other in party if other is not person]
    word = "" if _is_surname(name.doubtful, person, party) else name.doubtful
    years = [
        aside for aside in name.asides if aside.isdecimal() and len(aside) < 3 and int(aside) < GROWN_AGE
    ]
    is_a_head_count = _FAMILY.within(name.bare)  # as in "Penn family (4)"
    hint = word or ("" if is_a_head_count else next(iter(years), ""))
    if not hint:
        return
    meaning = title_word(word) if word else None
    on_lap = meaning and meaning.type == INFANT and any(other.passenger.type == ADULT for other in others)
    if on_lap:
        text = gettext("{name} was read as an infant, because of {word}.")
    else:
        text = gettext("{name} was read as a child, because of {word}.")
    if row.guess(
        "type", text.format(name=person.passenger.label, word=quoted(hint)), gettext("Read as an adult")
    ):
        person.change(type=INFANT if on_lap else CHILD)
    else:
        person.grown = True


def _is_surname(word: str, person: Person, party: Sequence[Person]) -> bool:
    """Whether the party's first name or an adult's has the word too, or the first has it with all the others."""
    others = [other for other in party if other is not person]
    sharing = [other for other in others if word in words(other.passenger.name)]
    heads_namesakes = person is party[0] and sharing == others != []
    return heads_namesakes or any(other.grown or other is party[0] for other in sharing)


def _infant_mark(person: Person) -> str:
    row = person.row
    marks = [remark.infant for _, remark in remarks_of(row) if remark.infant]
    if is_ticked_only(row, "infants"):
        marks.append(INFANT_WORD)
    elif any(cells.tick(text) is not False for _, text in row.cells("infants")):
        marks.append(HOLDS)
    return next(iter(marks), "")


def _holds_an_infant(person: Person, earlier: Sequence[Person], party: Sequence[Person]) -> bool:
    """A mark such as INF may mean "is one" or "holds one". One who turns out to be one is changed here."""
    mark, passenger = _infant_mark(person), person.passenger
    if not mark or passenger.type != ADULT:
        return False
    if mark == HOLDS or person.grown:
        return True
    laps = [other.passenger for other in earlier if other.passenger.type == ADULT]
    if passenger.seat:
        is_one = any(lap.seat == passenger.seat for lap in laps)
    else:
        is_one = any(p.passenger.seat for p in party) or (mark == INFANT_WORD and bool(laps))
    if is_one:
        text = gettext("{name} has an infant's mark, and was read as an infant on a lap.")
        instead = gettext("Read as an adult who holds an infant")
    else:
        text = gettext("{name} has an infant's mark, and was read as an adult who holds an infant.")
        instead = gettext("Read as an infant on a lap")
    if person.row.guess("infant", text.format(name=passenger.label), instead) == is_one:
        person.change(type=INFANT)
        return False
    return True


def _give_infants(holders: Sequence[Person], party: Sequence[Person]) -> Iterator[Person]:
    """Each holder gets an infant of the party, or else a new one."""
    listed = [person for person in party if person.passenger.type == INFANT]
    # A count for the whole booking may stand on each of its rows.
    counts = [_count(person, "infants") for person in holders if not is_ticked_only(person.row, "infants")]
    if any(counts):
        adults = [person for person in party if person.passenger.type == ADULT]
        holders = list(dict.fromkeys([*holders, *adults]))[: max(counts)]
    for infant, holder in zip(listed, holders, strict=False):
        infant.holder = None if infant.passenger.owner or infant.passenger.seat else holder
    for holder in holders[len(listed) :]:
        adult = holder.passenger
        name = next((text for _, text in holder.row.cells("infants") if cells.tick(text) is None), "")
        name = name or gettext("Infant of {name}").format(name=adult.label)
        added = Passenger("", name, adult.party, INFANT, adult.cabin, seat=adult.seat)
        status = Status.of(standby=adult.standby, no_show=adult.no_show)
        yield Person(
            replace(added, status=status, locator=adult.locator, boarded=adult.boarded),
            holder.row,
            holder=holder,
        )


def _seat_infants(party: Sequence[Person]) -> None:
    """An infant with a seat that no adult of the party has must have bought it. One with none sits on a lap."""
    adults = [person for person in party if person.passenger.type == ADULT]
    infants = [person for person in party if person.passenger.type == INFANT]
    laps = {adult.passenger.seat for adult in adults} - {""}
    for infant in infants:
        label, seat = infant.passenger.label, infant.passenger.seat
        if seat and laps and seat not in laps:
            text = gettext("{name} is an infant with a seat of its own ({seat}), and was read as a child.")
            if infant.row.guess("own-seat", text.format(name=label, seat=seat), gettext("Put it on a lap")):
                infant.change(type=CHILD)
            else:
                infant.change(seat="")
        elif not adults:
            infant.row.warn(gettext("the infant {name} has no adult in the same booking.").format(name=label))
    for infant in infants:
        taken = {other.passenger.seat for other in infants}
        if infant.holder and not infant.passenger.seat and infant.holder.passenger.seat not in taken:
            infant.change(seat=infant.holder.passenger.seat)


def _check_child_count(party: Sequence[Person]) -> None:
    booked = max(max(_count(person, "children"), len(childrens_ages(person.row))) for person in party)
    found = sum(person.passenger.type == CHILD for person in party)
    if found < booked:
        problem = ngettext(
            "The booking has {count} child, and the list does not say who.",
            "The booking has {count} children, and the list does not say who.",
            booked,
        ).format(count=booked)
        party[0].row.warn(problem)
        for person in filter(_is_only_assumed_adult, party):
            person.row.doubt = problem


def child_seat_mentions(people: Sequence[Person]) -> Iterator[Mention]:
    """Each row that tells of a child seat, in its column or in a remark."""
    for party in by_party(people):
        for row in dict.fromkeys(person.row for person in party):
            marked = row.get("child_seat", _child_seats)
            # In an export the column is the agent's last word, whatever the remarks that it carries say.
            settled = row.columns.own_form and row.columns.has("child_seat")
            if marked or (not settled and any(tells_of_child_seat(text) for text, _ in remarks_of(row))):
                own = [p for p in party if p.row is row and not (p.holder and p.holder.row is row)]
                yield Mention(own, party, row.number, marked or 1, worded=not marked)


def _child_seats(text: str) -> int:
    return cells.count(text) if cells.is_count(text) else int(tells_of_child_seat(text) or cells.yes(text))


def _count(person: Person, field: str) -> int:
    text = person.row.text(field)
    return cells.count(text) if cells.is_count(text) else 0
