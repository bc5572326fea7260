"""What the values of one column look like, whatever it is called."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from datetime import date
from functools import cached_property
from itertools import groupby, pairwise
from statistics import median

from seatdesk.domain.errors import InputError
from seatdesk.domain.passengers import ADULT
from seatdesk.formats.flight_numbers import flight_number
from seatdesk.formats.values import ages, cells, durations, statuses, titles
from seatdesk.formats.values.remarks import remark_matters, tells_of_child_seat
from seatdesk.formats.values.text import is_blank, is_error, squeezed

MOST = 0.7  # the share of a column's values that makes it a column of their kind
_SAMPLE = 300  # distinct values
_GROWN_YEARS = 16  # no passport or booking is as old as this
_MOST_FLIGHTS = 8
_FIRST_DEPARTURE_HOUR = 5
_FEWEST_ADULTS = 0.4  # as a share of a flight
# The letters for adults, a child and infants, in English, French, German and Spanish lists.
_INITIALS = (
    ("a", "c", "i"),
    ("mf", "c", "i"),
    ("a", "e", "b"),
    ("e", "k", "bi"),
    ("hd", "k", "bi"),
    ("a", "n", "b"),
)
_NAME = re.compile(r"[^\W\d_][^\d@:=]*(\(.*\))?")
_REFERENCE = re.compile(r"(?=.*[0-9]|[A-Z]{6}$)[A-Z0-9][A-Z0-9/-]{3,15}")
_LOCATOR = re.compile(r"(?=.*[A-Z])[A-Z0-9]{6}")


def _parses(parse: Callable[[str], object]) -> Callable[[str], bool]:
    def test(text: str) -> bool:
        try:
            parse(text)
        except InputError:
            return False
        return True

    return test


class Profile:
    """Answers what share of the values fit a field, and whether they alone show one."""

    def __init__(self, texts: Sequence[str], today: date) -> None:
        """`texts` are the column's cells, the empty ones included."""
        self._texts, self._today = texts, today
        self.values = [text for text in texts if not is_blank(text) and not is_error(text)]
        self._counts = Counter(self.values)

    @property
    def distinct(self) -> int:
        return len(self._counts)

    @property
    def rows(self) -> int:
        return len(self._texts)

    def share(self, test: Callable[[str], object]) -> float:
        """Of the values, the share that pass the test."""
        sample = list(self._counts.items())[:_SAMPLE]
        return sum(count for text, count in sample if test(text)) / max(1, sum(count for _, count in sample))

    def rows_with(self, parse: Callable[[str], object]) -> set[int]:
        """The positions of the cells that can be read this way, and then say something."""
        return {at for at, text in enumerate(self._texts) if _parses(parse)(text) and parse(text)}

    def fit(self, field: str) -> float:
        """The share of the values that can be read as this field. Free text fits anything."""
        test = self._tests.get(field)
        return self.share(test) if test and self.values else 1.0

    @cached_property
    def _tests(self) -> dict[str, Callable[[str], object]]:
        letters = titles.letter_meanings(self._counts)
        parsers: dict[str, Callable[[str], object]] = {
            "cabin": cells.cabin,
            "zone": cells.zone,
            "wants": cells.wish,
            "privileged": cells.yes,
            "locked": cells.yes,
            "paid": cells.paid,
            "row": cells.count,
            "connection": durations.minutes,
        }
        return {
            **{field: _parses(parse) for field, parse in parsers.items()},
            **dict.fromkeys(("type", "title", "sex"), lambda text: titles.title(text, letters)),
            **dict.fromkeys(("name", "surname", "given_name"), lambda text: re.search(r"[^\W\d]", text)),
            "age": lambda text: all(ages.age(part) is not None for part in re.split(r"[,;&+/]\s|,", text)),
            "birth_date": lambda text: ages.birth_dates(text, self._today) or re.fullmatch("[0-9]{2}", text),
            "date": lambda text: ages.flight_day(text, self._today),
            "seat": lambda text: _parses(cells.seats)(text) or re.fullmatch("[A-La-l]", text),
            **dict.fromkeys(
                ("size", "adults", "children"),
                lambda text: cells.tick(text) is not None or re.match("[0-9]", text),
            ),
            "child_seat": lambda text: cells.tick(text) is not None or tells_of_child_seat(text),
            "cares_for": lambda text: text.isdigit() or cells.tick(text) is None,
            "status": statuses.status,
            "flight": flight_number,
            "party": lambda text: (
                (not ages.birth_dates(text, self._today, serials=False) and not _parses(cells.yes)(text))
                or text.isdigit()
            ),
        }

    # Each of the following is sure enough to go by where the header says nothing.

    def holds_titles(self) -> bool:
        def unmistakable(text: str) -> bool:
            """Two letters are as likely a country or a board basis."""
            short = (
                squeezed(text).isascii() and len(squeezed(text)) < 3 and squeezed(text) not in ("mr", "ms")
            )
            return not short and titles.title(text) is not None

        letters = set(map(squeezed, self._counts))
        initials = any(self._has_initials(letters, *each) for each in _INITIALS)
        return initials or (
            self.fit("type") >= MOST and self.share(unmistakable) >= 0.3 and not self._only_youth
        )

    def _has_initials(self, letters: set[str], adults: str, child: str, infants: str) -> bool:
        known = child in letters and letters <= {*adults, child, *infants}
        return known and self.share(lambda text: squeezed(text) in adults) >= _FEWEST_ADULTS

    @property
    def _only_youth(self) -> bool:
        """Whether every row has a word for a child, which is more likely a surname or a hotel."""
        found = [titles.title(text) for text in self._counts]
        all_young = all(each and each.type not in (ADULT, "") for each in found)
        return (
            all_young
            and self.distinct == 1
            and len(self.values) == len(self._texts)
            and len(self.values[0]) > 4
        )

    def holds_statuses(self) -> bool:
        return self.fit("status") >= MOST and self.share(statuses.status_stated) >= 0.5

    def holds_birth_dates(self) -> bool:
        def years(text: str) -> int | None:
            born = ages.birth_dates(text, self._today, serials=bool(re.fullmatch("(19|20)..", text))).values()
            return next((ages.years_between(day, self._today) for day in born), None)

        grown = self.share(lambda text: (years(text) or 0) >= _GROWN_YEARS)
        return self.share(lambda text: years(text) is not None) >= MOST and grown > 0

    def holds_ages(self) -> bool:
        """With their unit, or as bare numbers that are spread as a flight's ages are."""
        years = [age for text in self.values if (age := ages.age(text)) is not None]
        if len(years) < max(1, 0.9 * len(self.values)) or max(years) < _GROWN_YEARS:
            return False
        if self.share(lambda text: re.search(r"[0-9] ?(y|an|j|añ|歳|才)", text.lower())) >= MOST:
            return True
        steps = Counter(later - earlier for earlier, later in pairwise(years))
        numbering = steps[0] + steps[1] > len(years) / 2
        varied = len(set(years)) >= min(len(years) * 0.6, 15) and any(age % 5 for age in years)
        return varied and not numbering and 18 <= median(years) <= 75 and 25 <= max(years) <= 105

    def holds_seats(self) -> bool:
        seats = self.share(lambda text: re.fullmatch(r"[0-9]{1,2} ?[A-HJ-L]", text))
        return seats >= MOST and self.distinct >= MOST * len(self.values)

    def holds_flights(self) -> bool:
        def whole_number(text: str) -> bool:
            return bool(re.fullmatch(r"[A-Z]{2}[A-Z0-9]? ?[0-9]{2,4}", text))

        few = self.distinct <= min(_MOST_FLIGHTS, len(self.values) - 1)
        return few and self.share(whole_number) >= 0.9

    def holds_references(self) -> bool:
        """Codes that the members of a booking share, or that stand on its first row alone."""
        if self.share(_REFERENCE.fullmatch) < 0.9 or self.fit("party") < MOST:
            return False
        locators = self.share(_LOCATOR.fullmatch) >= MOST and self.share(str.isalpha) < 1
        repeated = 1 < self.distinct < len(self.values) and self._is_grouped
        return repeated or (locators and (self.distinct > 1 or len(self._texts) < 10))

    def numbers_parties(self) -> bool:
        """As 1, 1, 2, 3, 3, or as 1, blank, 2, 3, blank."""
        numbers = [int(text) for text in self.values if text.isdecimal() and len(text) < 9]
        rising = len(numbers) == len(self.values) and all(0 <= b - a <= 1 for a, b in pairwise(numbers))
        return rising and 1 < self.distinct <= 0.8 * len(self._texts)

    def numbers_rows(self) -> bool:
        """As 1, 2, 3, or as 1, 2, 1, 1, 2, 3 within each booking."""
        numbers = [int(text) for text in self.values if text.isdecimal() and len(text) < 9]
        counts_up = all(b in (1, a + 1) for a, b in pairwise(numbers))
        return len(numbers) == len(self.values) > 3 and numbers[0] == 1 and counts_up and max(numbers) > 3

    def holds_names(self) -> bool:
        full = len(self.values) >= MOST * len(self._texts)
        varied = self.distinct >= min(len(self.values) / 4, 10)
        return (
            full
            and varied
            and not self.holds_statuses()
            and self.share(
                lambda text: (len(text) > 2 or not text.isupper()) and len(text) > 1 and _NAME.fullmatch(text)
            )
            >= MOST
        )

    def holds_times_of_day(self) -> bool:
        """Times on the clock, of which none is early enough to be a usual connection."""
        times = [found for text in self.values if (found := re.match("([0-9]{1,2}):[0-9]{2}", text))]
        hours = [int(found[1]) for found in times if found[0].strip("0:")]
        return len(hours) >= 3 and min(hours) >= _FIRST_DEPARTURE_HOUR

    def holds_remarks(self) -> bool:
        return any(map(remark_matters, self._counts))

    @property
    def _is_grouped(self) -> bool:
        return sum(1 for _ in groupby(self.values)) <= 1.2 * self.distinct
