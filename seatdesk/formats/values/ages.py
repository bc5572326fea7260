"""Ages and dates, as people and spreadsheets write them."""

import re
from contextlib import suppress
from datetime import date, timedelta

from seatdesk.formats.values.text import Phrases, plain, vocabulary

MAX_AGE = 125
DAY_FIRST, MONTH_FIRST = "day first", "month first"
_MONTHS = vocabulary(
    {
        1: "jan|january|janv|janvier|januar|jänner|ene|enero|gen",
        2: "feb|february|fév|févr|février|februar|febrero",
        3: "mar|march|mars|mär|märz|mrz|maerz|marzo",
        4: "apr|april|avr|avril|abr|abril",
        5: "may|mai|mayo|mag|mei",
        6: "jun|june|juin|juni|junio|giu",
        7: "jul|july|juil|juill|juillet|juli|julio|lug",
        8: "aug|august|aoû|août|ago|agosto",
        9: "sep|sept|september|septembre|septiembre|set|setiembre",
        10: "oct|october|octobre|okt|oktober|octubre|ott",
        11: "nov|november|novembre|noviembre",
        12: "dec|december|décembre|dez|dezember|dic|diciembre",
    }
)
_YEARS_BEFORE_ERA = {"令和": 2018, "r": 2018, "平成": 1988, "h": 1988, "昭和": 1925, "s": 1925}
_ERA = re.compile(rf"^(?P<era>{'|'.join(_YEARS_BEFORE_ERA)})\.? ?(?P<year>[0-9]{{1,2}}|元)(?=[年./-])")
_DATE_FILLERS = Phrases(
    "st|nd|rd|th|er|of|del?|born|dob|geb|née?( le)?|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?"
)
_EXCEL_EPOCH = date(1899, 12, 30)
_YEARS = plain("y/o|y\\.o|yo|years?|yrs?|y|ans?|jahren?|jahr|j|años?|a|anni|jaar|歳|才")
_MONTH_UNITS = plain("months?|mths?|mos?|m|mois|monate?|mon|meses|mes|[かヶカケヵ]月")
_SMALL_UNITS = plain("weeks?|wks?|w|days?|d|semaines?|jours?|wochen?|tage?|semanas?|días?|週間?|日")
_AGE = re.compile(
    r"(?:(?:aged?|alter|edad|満|生後)[\s:.]*)?(?:"
    rf"(?P<years>[0-9]{{1,3}})(?:[.,][0-9]+|\s*1[/⁄]2)?\s*(?:(?:{_YEARS})\.?(?:[\s,]*(?:and|et|und|y)?\s*[0-9]{{1,2}}\s*(?:{_MONTH_UNITS})?)?)?"
    rf"|(?P<months>[0-9]{{1,3}})\s*(?:{_MONTH_UNITS})"
    rf"|(?P<newborn>[0-9]{{1,3}})\s*(?:{_SMALL_UNITS})"
    r"|(?P<twelfths>[0-9]{1,2})/12"
    r"|(?:<|under|unter|moins de|menos de)\s*(?P<under>[1-9][0-9]?)\s*[a-z]*"
    r"|(?P<youngest>[0-9]{1,2})\s*(?:\+|(?:-|–|to)\s*[0-9]{1,2})\s*[a-z]*"
    r")\.?\s*(?:old|alt)?"
)


def age(text: str) -> int | None:
    """In whole years, from `7`, `1y 6m`, `18 months` and the like. A band such as `2-11` gives its youngest."""
    found = _AGE.fullmatch(plain(text).strip())
    if not found:
        return None
    number = {name: int(value) for name, value in found.groupdict().items() if value}
    years = number.get("years", number.get("youngest"))
    if years is None:
        years = (
            number["under"] - 1
            if "under" in number
            else number.get("months", number.get("twelfths", 0)) // 12
        )
    return years if years <= MAX_AGE else None


def month_number(name: str) -> int:
    """Raises ValueError unless it is a month's name or number."""
    return _MONTHS.get(plain(name)) or int(name)


def birth_dates(text: str, today: date, serials: bool = True) -> dict[str, date]:
    """What a past date can mean, by the order of its parts. With `serials`, a bare number may be one too."""
    parts = _date_parts(plain(text).strip(), serials)
    readings = {}
    if len(parts) == 3:
        first, second, third = parts
        for order, (day, month) in {DAY_FIRST: (first, second), MONTH_FIRST: (second, first)}.items():
            year_first = len(first) == 4 and first.isdigit()
            with suppress(ValueError):
                readings[order] = past_date(
                    *((first, second, third) if year_first else (third, month, day)), today
                )
    # Nobody writes the month first with full stops, and a month's name leaves no doubt.
    if DAY_FIRST in readings and re.match(r"[0-9]{1,2}\.", text):
        return {DAY_FIRST: readings[DAY_FIRST]}
    return (
        dict.fromkeys((DAY_FIRST, MONTH_FIRST), *readings.values())
        if len(readings) == 1 and not "".join(parts).isdigit()
        else readings
    )


def _date_parts(text: str, serials: bool) -> list[str]:
    text = re.sub(r"[ t][0-9]{1,2}:[0-9]{2}.*|\(.*\)", "", text).strip()
    text = _ERA.sub(lambda m: str(_YEARS_BEFORE_ERA[m["era"]] + int(m["year"].replace("元", "1"))), text)
    if digits := re.fullmatch(r"([0-9]{4,8})(?:\.0+)?", text):
        return _parts_of_number(digits[1]) if serials else []
    return re.findall(r"[0-9]{1,4}|[a-z]+", _DATE_FILLERS.regex.sub(" ", text))


def _parts_of_number(digits: str) -> list[str]:
    if len(digits) == 4 and digits.startswith(("19", "20")):
        return [digits, "12", "31"]  # a year alone: the youngest that they could be
    if len(digits) <= 5:
        return (_EXCEL_EPOCH + timedelta(int(digits))).isoformat().split("-")
    if len(digits) == 8 and digits.startswith(("19", "20")) and int(digits[4:6]) <= 12:
        return [digits[:4], digits[4:6], digits[6:]]
    digits = digits.zfill(8) if len(digits) == 7 else digits  # a spreadsheet drops the leading zero
    return [digits[:2], digits[2:4], digits[4:]]


def past_date(year: str, month: str, day: str, today: date) -> date:
    """Raises ValueError unless the parts make a date within a lifetime before `today`."""
    born = date(int(year) + 2000 * (len(year) <= 2), month_number(month), int(day))
    if born > today and len(year) <= 2:
        born = born.replace(year=born.year - 100)
    if born == date(today.year, 12, 31):
        born = today
    if not 0 <= years_between(born, today) <= MAX_AGE:
        raise ValueError(born)
    return born


def years_between(born: date, today: date) -> int:
    """Someone's age on a day."""
    return today.year - born.year - ((today.month, today.day) < (born.month, born.day))


def dates_in(text: str) -> list[str]:
    """Whatever looks like a date in running text."""
    day, month, year = "[0-9]{1,2}(?:st|nd|rd|th|er)?", r"(?:[0-9]{1,2}|[^\W\d]{3,10})", "[0-9]{4}|[0-9]{2}"
    pattern = (
        rf"(?<![0-9])(?:[0-9]{{4}}[-/年][0-9]{{1,2}}[-/月][0-9]{{1,2}}"
        rf"|{day}[./ -]{{0,2}}{month}[./ -]{{0,2}}(?:{year}))(?![0-9])"
    )
    return [found for found in re.findall(pattern, plain(text)) if not found.isdecimal()]


def nearest_day(month: str, day: str, today: date) -> date | None:
    """The date nearest to today that has this day and month."""
    days = []
    for year in range(today.year - 2, today.year + 3):
        with suppress(ValueError):
            days.append(date(year, month_number(month), int(day)))
    return min(days, key=lambda day: abs(day - today), default=None)


def flight_day(text: str, today: date) -> date | None:
    """The date of a flight, which is within a year of today and may lack its year."""
    parts = _date_parts(plain(text).strip(), serials=True)
    if len(parts) == 2:
        days = [nearest_day(parts[1], parts[0], today), nearest_day(parts[0], parts[1], today)]
    else:
        days = [*birth_dates(text, today + timedelta(366)).values()]
    near = [day for day in days if day and abs((day - today).days) <= 366]
    return min(near, key=lambda day: abs(day - today), default=None)


def day_of(text: str) -> date | None:
    """A flight's own date, which is free text."""
    with suppress(ValueError):
        return date.fromisoformat(text.strip())
    return flight_day(text, date.today()) if text.strip() else None
