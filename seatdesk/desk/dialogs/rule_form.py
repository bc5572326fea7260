"""One of the airline's rules, as a sentence made of choices."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Generic, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QWidget

from seatdesk.desk.look.widgets import STRETCH, column, having, holder, label, row
from seatdesk.domain.airline_rules import (
    ABOUT_SEATS,
    APART,
    AT_MOST,
    AVOID,
    KEPT_FOR,
    LONE_CHILD,
    MUST,
    NEVER,
    PREFER,
    AirlineRule,
    Where,
    Who,
)
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import ADULT, CHILD, INFANT
from seatdesk.domain.rules.fitting import OWN_COLUMNS
from seatdesk.domain.rules.flags import SEAT_FLAGS
from seatdesk.domain.words import listed
from seatdesk.formats.lists.fields import FIELDS
from seatdesk.formats.stored.rules_toml import seat_selectors, service_codes
from seatdesk.translation import N_, gettext, ngettext, pgettext, translated

Value = TypeVar("Value")
_USUAL_ROWS = range(1, 11)
_USUAL_COUNTS = range(21)
_TYPES = {
    ADULT: N_("adults"),
    CHILD: N_("children"),
    INFANT: N_("infants"),
    LONE_CHILD: N_("minors with no adult"),
}
_KINDS = {
    MUST: N_("must sit in"),
    NEVER: N_("must never sit in"),
    PREFER: N_("should sit in"),
    AVOID: N_("should not sit in"),
    KEPT_FOR: N_("are the only ones to sit in"),
    APART: N_("stay apart"),
    AT_MOST: N_("are limited to"),
}
_SEAT_KINDS = {
    "": N_("seats"),
    "window": N_("window seats"),
    "aisle": N_("aisle seats"),
    "middle": N_("middle seats"),
}
_PER = {
    "block": N_("in each block of seats"),
    "row": N_("in each row"),
    "zone": N_("in each balance zone"),
    "cabin": N_("in each cabin"),
    "flight": N_("on the flight"),
}


class _Choice(QComboBox, Generic[Value]):
    """A choice of the usual values. It gains any other that a policy file has, so that none is lost."""

    def __init__(self, usual: Iterable[Value], words: Callable[[Value], str], name: str) -> None:
        super().__init__(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setAccessibleName(name)
        self._values, self._words = list(usual), words
        self.addItems(list(map(words, self._values)))

    def value(self) -> Value:
        return self._values[self.currentIndex()]

    def choose(self, value: Value) -> None:
        if value not in self._values:
            self._values.append(value)
            self.addItem(self._words(value))
        self.setCurrentIndex(self._values.index(value))


class _WhoLine(QWidget):
    edited = Signal()

    def __init__(self, flight: Flight) -> None:
        super().__init__()
        headers = (header for p in flight.passengers for header, _ in p.other_columns)
        usual_types: list[tuple[str, ...]] = [
            (),
            *((kind,) for kind in _TYPES),
            (CHILD, INFANT),
            (CHILD, LONE_CHILD),
        ]
        self.types = _Choice(usual_types, _types_words, gettext("Who"))
        self.codes = _field(gettext("Service codes"), gettext("any, or none"))
        self.column = _Choice(dict.fromkeys(("", *headers, *OWN_COLUMNS)), _column_words, gettext("Column"))
        self.column.setMaximumWidth(240)
        self.values = _field(gettext("Words in the column"), gettext("anything"))
        parts = (self.types, label(gettext("with the code")), (self.codes, 1), self.column, (self.values, 1))
        keeps_its_room = self.values.sizePolicy()
        keeps_its_room.setRetainSizeWhenHidden(True)
        self.values.setSizePolicy(keeps_its_room)
        self.setLayout(row(*parts))
        for signal in (
            self.types.activated,
            self.codes.textEdited,
            self.column.activated,
            self.values.textEdited,
        ):
            signal.connect(self._follow)

    def who(self) -> Who:
        header = self.column.value()
        values = tuple(filter(None, map(str.strip, re.split("[,;、]", self.values.text())))) if header else ()
        return Who(service_codes(self.codes.text()), self.types.value(), header, values)

    def show_who(self, who: Who) -> None:
        self.types.choose(who.types)
        self.codes.setText(" ".join(who.codes))
        self.column.choose(who.column)
        self.values.setText(", ".join(who.values))
        self.values.setVisible(bool(who.column))

    def _follow(self) -> None:
        self.values.setVisible(bool(self.column.value()))
        self.edited.emit()


class RuleForm(QWidget):
    """It shows only the choices that the kind of rule has."""

    edited = Signal()

    def __init__(self, flight: Flight) -> None:
        super().__init__()
        self.name = _field(pgettext("of a rule", "Name"), "")
        self.this_flight_only = QCheckBox(gettext("For this &flight only"))
        self.who, self.others = _WhoLine(flight), _WhoLine(flight)
        self.kind = _Choice(_KINDS, translated(_KINDS).__getitem__, gettext("Kind of rule"))
        self.seat_kind = _Choice(_SEAT_KINDS, translated(_SEAT_KINDS).__getitem__, gettext("Kind of seat"))
        self.flag = _Choice(
            ("", *(flag for flag in SEAT_FLAGS if flag != "blocked")), _flag_words, gettext("Mark")
        )
        ends = [(0, 0), *((rows, 0) for rows in _USUAL_ROWS), *((0, rows) for rows in _USUAL_ROWS)]
        self.ends = _Choice(ends, _ends_words, gettext("Rows"))
        self.seats = _field(gettext("Seats"), gettext("any; click seats below, or type 12A 20-22"))
        self.rows = _Choice(_USUAL_ROWS, _distance_words, gettext("How far apart"))
        self.count = _Choice(_USUAL_COUNTS, _count_words, gettext("How many"))
        self.per = _Choice(_PER, translated(_PER).__getitem__, gettext("Counted where"))
        self._arrange()
        phrases = (self.kind, self.seat_kind, self.flag, self.ends, self.rows, self.count, self.per)
        for signal in (
            *(phrase.activated for phrase in phrases),
            *(text.textEdited for text in (self.name, self.seats)),
            self.who.edited,
            self.others.edited,
            self.this_flight_only.clicked,
        ):
            signal.connect(self._follow)

    def rule(self) -> AirlineRule:
        """Raises InputError if the seats cannot be read."""
        name, kind = " ".join(self.name.text().split()), self.kind.value()
        rule = AirlineRule(name, kind, self.who.who(), this_flight_only=self.this_flight_only.isChecked())
        if kind == APART:
            return replace(rule, others=self.others.who(), rows=self.rows.value())
        if kind == AT_MOST:
            return replace(rule, count=self.count.value(), per=self.per.value())
        seats = seat_selectors(self.seats.text())
        return replace(
            rule, where=Where(seats, *self.ends.value(), self.flag.value(), self.seat_kind.value())
        )

    def show_rule(self, rule: AirlineRule) -> None:
        self.name.setText(str(rule))
        self.this_flight_only.setChecked(rule.this_flight_only)
        self.who.show_who(rule.who)
        self.others.show_who(rule.others)
        self.kind.choose(rule.kind)
        self.seat_kind.choose(rule.where.kind)
        self.flag.choose(rule.where.flag)
        self.ends.choose((rule.where.front_rows, rule.where.rear_rows))
        self.seats.setText(" ".join(map(str, rule.where.seats)))
        self.rows.choose(rule.rows)
        self.count.choose(rule.count)
        self.per.choose(rule.per)
        self._show_own_choices()

    def _arrange(self) -> None:
        self._where = holder(
            row(self.seat_kind, self.flag, self.ends, label(gettext("numbered")), (self.seats, 1))
        )
        self._limit = holder(row(self.count, self.per, STRETCH))
        self.setLayout(
            column(
                row(label(pgettext("of a rule", "Name"), "heading"), (self.name, 1), self.this_flight_only),
                self.who,
                row(self.kind, self.rows, STRETCH),
                self._where,
                self.others,
                self._limit,
                spacing=10,
            )
        )

    def _follow(self) -> None:
        self._show_own_choices()
        self.edited.emit()

    def _show_own_choices(self) -> None:
        kind = self.kind.value()
        self._where.setVisible(kind in ABOUT_SEATS)
        self._limit.setVisible(kind == AT_MOST)
        for part in (self.rows, self.others):
            part.setVisible(kind == APART)


def _field(name: str, placeholder: str) -> QLineEdit:
    return having(QLineEdit(placeholderText=placeholder), accessibleName=name)


def _types_words(types: tuple[str, ...]) -> str:
    return listed(gettext(_TYPES[kind]) for kind in types) or gettext("passengers")


def _column_words(header: str) -> str:
    if not header:
        return gettext("whatever their columns say")
    shown = gettext(FIELDS[header]) if header in OWN_COLUMNS else header
    return gettext("whose column “{header}” says").format(header=shown)


def _flag_words(flag: str) -> str:
    if not flag:
        return gettext("with any mark, or none")
    return gettext("marked “{mark}”").format(mark=gettext(SEAT_FLAGS[flag].label))


def _ends_words(ends: tuple[int, int]) -> str:
    front, rear = ends
    first = ngettext("in the first {count} row of a cabin", "in the first {count} rows of a cabin", front)
    last = ngettext("in the last {count} row of a cabin", "in the last {count} rows of a cabin", rear)
    phrases = (phrase.format(count=count) for phrase, count in ((first, front), (last, rear)) if count)
    return listed(phrases) or gettext("in any row")


def _distance_words(rows: int) -> str:
    return ngettext("by at least {count} row from", "by at least {count} rows from", rows).format(count=rows)


def _count_words(count: int) -> str:
    return ngettext("at most {count}", "at most {count}", count).format(count=count)
