"""Who is in doubt for an exit seat: anyone whom something not understood sets apart from the other rows.

No vocabulary is needed to raise doubt. Words only lift it, or turn it into a type or a code.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import filterfalse

from seatdesk.domain.passengers import ADULT, Passenger
from seatdesk.domain.policy import Policy
from seatdesk.domain.privacy import masked
from seatdesk.domain.words import paragraph
from seatdesk.formats.listing import ReadOptions, unique
from seatdesk.formats.lists.fields import IGNORE, KEEP
from seatdesk.formats.lists.outliers import Sample
from seatdesk.formats.lists.people.person import Person, by_party
from seatdesk.formats.lists.rows.grouping import by_surname
from seatdesk.formats.lists.rows.row import Comparison, ListRow, Mark
from seatdesk.formats.notes import Unexplained, quoted
from seatdesk.formats.private_columns import is_private
from seatdesk.formats.values import cells
from seatdesk.formats.values.clauses import clauses
from seatdesk.formats.values.lexicon import Words
from seatdesk.formats.values.own_words import Phrase
from seatdesk.formats.values.remarks import YOUNG, is_telling, unknown_words
from seatdesk.translation import gettext

# Under these names, `--reverse TOPIC-LINE` lifts a line's doubt. Released versions printed all but the first.
DOUBT_TOPICS = ("doubt", "check", "type", "age", "needs", "error")
_FOR_A_CHILD = Words("sign", "child")
_FEWEST_TO_COMPARE = 4  # rows


def raise_doubts(people: Sequence[Person], options: ReadOptions) -> None:
    """Settle which marks set their row apart, and give its adults their doubt."""
    on_row: dict[ListRow, list[Person]] = defaultdict(list)
    for person in people:
        on_row[person.row].append(person)
    _drop_the_common(on_row)
    private = _private_positions(people[0].row)
    for party in by_party(people):
        has_young = any(person.passenger.type != ADULT for person in party)
        for row in dict.fromkeys(person.row for person in party):
            _settle_row(row, on_row[row], has_young, options.policy, private)


def _settle_row(
    row: ListRow, people: Sequence[Person], has_young: bool, policy: Policy, private: set[int]
) -> None:
    unbarred = [person for person in people if _may_sit_at_an_exit(person, policy)]
    may_be_a_parents = has_young and (len(people) > 1 or people[0].grown)
    if may_be_a_parents or row.overruled:
        row.marks = list(filterfalse(_is_of_the_young, row.marks))
    if not unbarred or ((row.marks or row.doubt) and _is_lifted(row)):
        row.marks, row.doubt = [], ""
    doubt = paragraph(unique((row.doubt, *(_sentence(mark.phrase) for mark in row.marks))))
    for person in people:
        if person.passenger.is_adult and not person.is_seat:
            _settle(person, doubt if person in unbarred else "", private)


def _may_sit_at_an_exit(person: Person, policy: Policy) -> bool:
    passenger = person.passenger
    too_young = passenger.age is not None and passenger.age < policy.exit_age
    barred = passenger.no_exit or too_young or not policy.exit_barred_codes.isdisjoint(passenger.ssr)
    return passenger.is_adult and not person.is_seat and not barred


def _is_of_the_young(mark: Mark) -> bool:
    """As "travelling with two children" is, on a parent's row."""
    text = mark.phrase.word or ""
    return bool(YOUNG.within(text) or _FOR_A_CHILD.within(text)) and not any(
        map(unknown_words, clauses(text))
    )


def _is_lifted(row: ListRow) -> bool:
    topic = next((topic for topic in DOUBT_TOPICS if row.notebook.is_unclaimed(topic, row.number)), "")
    text = gettext("{name} is in doubt for an exit seat.").format(name=row.label)
    return bool(topic) and not row.guess(topic, text, gettext("Allow an exit seat"))


def _drop_the_common(on_row: Mapping[ListRow, Sequence[Person]]) -> None:
    """Keep the marks that set a row apart. One that every row has does not."""
    odd = _odd_values(on_row)
    holders = Counter(phrase for row in on_row for phrase in {mark.phrase for mark in row.marks})

    def sets_apart(row: ListRow, mark: Mark) -> bool:
        if mark.unless_common:
            return row.compared(mark.unless_common.position) in odd[mark.unless_common]
        return holders[mark.phrase] < max(_FEWEST_TO_COMPARE, len(on_row)) or is_telling(
            mark.phrase.word or ""
        )

    for row in on_row:
        row.marks = [mark for mark in row.marks if sets_apart(row, mark)]


def _odd_values(on_row: Mapping[ListRow, Sequence[Person]]) -> dict[Comparison, set[str]]:
    rows = list(on_row)
    kin = {row: group[0] for group in by_surname(rows) for row in group}

    def sample(row: ListRow, position: int) -> Sample:
        first, *others = on_row[row]
        family = first.passenger.party or kin.get(row, row)
        return Sample(row.compared(position), family, first.grown and not others)

    comparisons = {mark.unless_common for row in rows for mark in row.marks if mark.unless_common}
    return {each: each.odd_values([sample(row, each.position) for row in rows]) for each in comparisons}


def _sentence(phrase: Phrase) -> str:
    if not phrase.word:
        return gettext("Most others have a tick under {column}.").format(column=quoted(phrase.column))
    if not phrase.column:
        return gettext("{word} is unexplained.").format(word=quoted(phrase.word))
    return gettext("{word} under {column} is unexplained.").format(
        word=quoted(phrase.word), column=quoted(phrase.column)
    )


def without_doubt_from(passenger: Passenger, headers: Collection[str]) -> Passenger:
    """Less what these kept columns raised, now that they are understood."""
    doubt = passenger.doubt
    for header, text in passenger.other_columns if doubt else ():
        if header in headers:
            doubt = doubt.replace(_sentence(Phrase(header, "" if cells.is_blank(text) else text)), "")
    return passenger if doubt == passenger.doubt else replace(passenger, doubt=" ".join(doubt.split()))


def _private_positions(row: ListRow) -> set[int]:
    return {
        column.position
        for column in row.columns.all
        if column.field in (IGNORE, "birth_date")
        or (column.field == KEEP and is_private(column.header, column.profile.values))
    }


def _settle(person: Person, doubt: str, private: set[int]) -> None:
    """Whoever is not known to be an adult takes their row along, for the exit check."""
    row = person.row
    stated = "" if cells.tick(row.text("doubt")) is False else row.text("doubt")
    person.change(
        doubt=masked(stated) or paragraph((person.passenger.doubt, doubt)),
        assumed_adult=not person.grown or row.get("assumed_adult", cells.yes),
    )
    if not person.passenger.is_known_adult:
        shown = (
            (column.name, text if column.field in ("id", "party") else masked(text))
            for column, text in zip(row.columns.all, row.line.cells, strict=True)
            if text and column.position not in private and column.field not in ("doubt", "assumed_adult")
        )
        person.change(original_row=(*shown, *((each.place, masked(each.text)) for each in row.mentions)))


def unexplained_words(rows: Sequence[ListRow], people: Sequence[Person]) -> Iterator[Unexplained]:
    """Each word that raised doubt or that the user has explained, once for each row that has it."""
    travelling = {person.row for person in people}
    for row in rows:
        unanswered = [(mark.phrase, "") for mark in row.marks if row in travelling]
        for phrase, answer in dict.fromkeys((*unanswered, *row.answers)):
            yield Unexplained(phrase.word, phrase.column, (row.label,), (row.number,), answer)
