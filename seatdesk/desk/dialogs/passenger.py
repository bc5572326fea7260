"""Adding or editing one passenger."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QCompleter,
    QFormLayout,
    QLabel,
    QLineEdit,
    QSpinBox,
    QWidget,
)

from seatdesk.desk.look.widgets import Dialog, choice, column, having, holder, label, row, say, tip
from seatdesk.domain.editing.care import can_be_linked
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import (
    ADULT,
    AGENTS_CHOICE,
    BY_HAND,
    CHILD,
    EXTRA_SEAT_CODES,
    INFANT,
    Passenger,
    Status,
)
from seatdesk.domain.privacy import masked
from seatdesk.domain.words import CABIN_NAMES, ZONE_NAMES, folded, listed
from seatdesk.formats.values import cells
from seatdesk.formats.values.ages import MAX_AGE
from seatdesk.formats.values.durations import LONGEST_CONNECTION
from seatdesk.translation import gettext, pgettext, translated

_NO_AGE = -1
_HIGHEST_RANK = 2**31 - 1
_EXTRA_SEAT, _ASSUMED_ADULT = "extra_seat", "assumed_adult"  # choices of type, beside the real ones


class PassengerDialog(Dialog):
    """Once accepted, `passenger` holds what was typed."""

    def __init__(self, parent: QWidget, flight: Flight, passenger: Passenger, owner: str = "") -> None:
        """`owner` is the id to offer first, should the passenger be made an extra seat."""
        super().__init__(
            parent,
            gettext("Edit the passenger") if passenger.id else gettext("Add a passenger"),
            gettext("OK") if passenger.id else gettext("Add"),
        )
        self._flight, self._before = flight, passenger
        self.name = having(
            QLineEdit(passenger.name, placeholderText=gettext("Surname, given name")), minimumWidth=320
        )
        self.party = QLineEdit(
            passenger.party, placeholderText=gettext("A booking reference; empty if travelling alone")
        )
        completer = QCompleter(sorted({p.party for p in flight.passengers} - {""}), self.party)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.party.setCompleter(completer)
        owners = _possible_owners(flight, passenger)
        self.type = _type_choice(flight, passenger, bool(owners))
        self.owner = choice(owners, passenger.owner or owner)
        self.in_doubt = having(
            QCheckBox(gettext("In doubt for an exit seat (untick once you have checked)")),
            checked=bool(passenger.doubt),
        )
        doubt = masked(passenger.doubt)  # it can be long, and the dialog is as tall as a small screen allows
        self.doubt = having(label(doubt, "caption", wrap=True), maximumHeight=44, toolTip=tip(doubt))
        self.age = having(QSpinBox(minimum=_NO_AGE, maximum=MAX_AGE), specialValueText=gettext("Not given"))
        self.age.setValue(_NO_AGE if passenger.age is None else passenger.age)
        self.connection = having(
            QSpinBox(
                maximum=max(LONGEST_CONNECTION, passenger.connection),
                suffix=pgettext("after a number", " minutes"),
                singleStep=5,
            ),
            specialValueText=pgettext("no onward flight", "None"),
        )
        self.connection.setValue(passenger.connection)
        self.cabin = choice(translated(CABIN_NAMES), passenger.cabin)
        self.wants = choice(
            {"": gettext("No wish")} | {"window": gettext("Window"), "aisle": gettext("Aisle")},
            passenger.wants,
        )
        self.zone = choice({"": gettext("No wish")} | translated(ZONE_NAMES), passenger.zone)
        self.codes = QLineEdit(" ".join(passenger.ssr), placeholderText=gettext("Such as WCHR or BSCT"))
        self.privileged = having(
            QCheckBox(gettext("P&rivileged: seated forward, and left off late")), checked=passenger.privileged
        )
        self.rank = QSpinBox(minimum=-_HIGHEST_RANK, maximum=_HIGHEST_RANK)
        self.rank.setMaximumWidth(70)
        self.rank.setValue(max(-_HIGHEST_RANK, min(_HIGHEST_RANK, passenger.rank)))
        self.rank.setToolTip(tip(gettext("The higher is left off and downgraded later, and upgraded sooner")))
        self.must_fly = having(QCheckBox(gettext("Must fl&y")), checked=passenger.must_fly)
        self.request = QLineEdit(passenger.request, placeholderText=gettext("Printed on the crew sheet"))
        self.no_exit = having(QCheckBox(gettext("Never in an e&xit seat")), checked=bool(passenger.no_exit))
        self.no_exit.setToolTip(tip(passenger.why_no_exit))
        self.standby = having(
            QCheckBox(gettext("Stan&dby: seated only if there is room")), checked=passenger.standby
        )
        self.paid = having(
            QCheckBox(gettext("Paid s&eat: stays in it when others are seated")), checked=passenger.paid
        )
        self.child_seat = having(
            QCheckBox(gettext("&Child seat: by a window, away from the exits")), checked=passenger.child_seat
        )
        self.destination = _destination_choice(flight, passenger)
        self.beside = _passenger_choice(flight, passenger)
        self._companions, self._joining = label(kind="caption", wrap=True), label(kind="caption", wrap=True)
        self._arrange()
        self.party.textChanged.connect(self._show_companions)
        self.beside.currentIndexChanged.connect(self._show_companions)
        self.type.currentIndexChanged.connect(self._follow_type)
        self.age.valueChanged.connect(self._follow_age)
        self.child_seat.toggled.connect(self._follow_child_seat)
        self._follow_type()
        self.name.setFocus()

    def _arrange(self) -> None:
        self._form = form = QFormLayout()
        rank = QLabel(gettext("Ran&k"))
        rank.setBuddy(self.rank)
        # In one line, since the dialog is as tall as a small screen allows.
        booking = holder(row((self.cabin, 1), rank, self.rank, self.must_fly))
        booking.setFocusProxy(self.cabin)
        party = holder(row((self.party, 1), self.destination))
        party.setFocusProxy(self.party)
        self.destination.setVisible(bool(self._flight.itinerary.later_legs))
        for text, field in (
            (gettext("&Name"), self.name),
            (gettext("&Party"), party),
            ("", self._companions),
            (gettext("M&ust sit beside"), self.beside),
            ("", self._joining),
            (gettext("&Type"), self.type),
            (gettext("Belongs t&o"), self.owner),
            (gettext("A&ge"), self.age),
            ("", self.in_doubt),
            ("", self.doubt),
            (gettext("&Booked cabin"), booking),
            (gettext("Onward &flight in"), self.connection),
            (gettext("Seat &wish"), self.wants),
            (gettext("S&moking wish"), self.zone),
            (gettext("&Service codes"), self.codes),
            (gettext("Needs, &in words"), self.request),
            ("", self.paid),
            ("", self.child_seat),
            ("", self.no_exit),
            ("", self.privileged),
            ("", self.standby),
        ):
            form.addRow(text, field)
        self.setLayout(column(form, self.buttons, margin=12, spacing=10))
        form.setRowVisible(self.zone, self._flight.layout.has_zones)
        for part in (self.in_doubt, self.doubt):
            form.setRowVisible(part, bool(self._before.doubt))

    @property
    def _is_extra_seat(self) -> bool:
        return bool(self.type.currentData() == _EXTRA_SEAT)

    @property
    def passenger(self) -> Passenger:
        typed = self._as_typed()
        if not typed.doubt and not typed.assumed_adult:
            typed = replace(typed, original_row=())
        if not self._is_extra_seat:
            return replace(typed, owner="") if self._before.is_extra_seat else typed
        owner = self._flight.by_id[self.owner.currentData()]
        return replace(
            typed,
            name=typed.name or gettext("Extra seat of {name}").format(name=owner.label),
            type=ADULT,
            owner=owner.id,
            cabin=owner.cabin,
            ssr=typed.ssr if EXTRA_SEAT_CODES.intersection(typed.ssr) else (*typed.ssr, "EXST"),
        )

    def _as_typed(self) -> Passenger:
        before, connection, kind = self._before, self.connection.value(), self.type.currentData()
        return replace(
            before,
            connection=connection,
            # A typed connection stands, whatever the arrival time is later said to be.
            onward=before.onward if connection == before.connection else 0,
            entry=before.entry if before.id else BY_HAND,
            name=self.name.text().strip(),
            party=self._party_key(),
            type=ADULT if kind == _ASSUMED_ADULT else kind,
            assumed_adult=kind == _ASSUMED_ADULT,
            doubt=before.doubt if self.in_doubt.isChecked() else "",
            age=None if self.age.value() == _NO_AGE else self.age.value(),
            cabin=self.cabin.currentData(),
            wants=self.wants.currentData(),
            zone=self.zone.currentData(),
            ssr=cells.codes(self.codes.text()),
            privileged=self.privileged.isChecked(),
            rank=self.rank.value(),
            must_fly=self.must_fly.isChecked(),
            request=self.request.text().strip(),
            no_exit=(self._before.no_exit or AGENTS_CHOICE) if self.no_exit.isChecked() else "",
            status=Status.of(standby=self.standby.isChecked(), stays_behind=before.stays_behind),
            paid=self.paid.isEnabled() and self.paid.isChecked(),
            child_seat=self.child_seat.isEnabled() and self.child_seat.isChecked(),
            cares_for=self._cared_for,
            joins_at=before.joins_at or (self._flight.itinerary.here if self.destination.count() else ""),
            leaves_at=self.destination.currentData() or "",
        )

    @property
    def _cared_for(self) -> str:
        return str(self.beside.currentData()) if self.beside.isEnabled() else ""

    def _party_key(self) -> str:
        typed, parties = self.party.text().strip(), self._flight.parties
        return (
            typed
            if typed in parties
            else next((key for key in parties if key.casefold() == typed.casefold()), typed)
        )

    def _follow_age(self, age: int) -> None:
        if age != _NO_AGE:
            kind = self._flight.policy.type_for_age(age)
            seated = kind == INFANT and self.child_seat.isChecked()
            self.type.setCurrentIndex(self.type.findData(CHILD if seated else kind))

    def _follow_type(self) -> None:
        kind, before = self.type.currentData(), self._before
        self._form.setRowVisible(self.owner, self._is_extra_seat)
        self.paid.setEnabled(kind != INFANT and before.needs_seat and bool(before.seat or before.paid))
        self.child_seat.setEnabled(kind in (CHILD, INFANT))
        if kind == INFANT:
            self.child_seat.setChecked(False)
        self.beside.setEnabled(kind in (ADULT, _ASSUMED_ADULT, CHILD))
        self._show_companions()

    def _follow_child_seat(self, checked: bool) -> None:
        """An infant in a child seat has a seat of its own, and so is a child."""
        if checked:
            self.type.setCurrentIndex(self.type.findData(CHILD))

    def _show_companions(self) -> None:
        others = [p.label for p in self._flight.parties.get(self._party_key(), ()) if p.id != self._before.id]
        say(
            self._companions,
            gettext("With {names}").format(names=listed(others, 2))
            if others
            else gettext("Nobody else is in this party."),
        )
        cared, text = self._flight.by_id.get(self._cared_for), ""
        if cared and (not cared.party or cared.party != self._party_key()):
            is_new = cared.id != self._before.cares_for
            text = (
                gettext("Their two parties become one.")
                if is_new
                else gettext("Leaving the party ends this.")
            )
        say(self._joining, text)
        self._form.setRowVisible(self._joining, bool(text))


def _destination_choice(flight: Flight, passenger: Passenger) -> QComboBox:
    """It is empty on a flight with no stop."""
    ahead = flight.itinerary.ahead if flight.itinerary.has_stops else ()
    stations = {code: gettext("to {station}").format(station=code) for code in ahead}
    return having(choice(stations, passenger.leaves_at), accessibleName=gettext("Last station"))


def _passenger_choice(flight: Flight, passenger: Passenger) -> QComboBox:
    """Everyone else by name, with the seat and the party that tell namesakes apart."""
    others = sorted(
        (p for p in flight.passengers if can_be_linked(p) and p.id != passenger.id),
        key=lambda p: folded(p.label),
    )
    names = {p.id: " · ".join(filter(None, (p.label, p.seat, p.party))) for p in others}
    box = choice({"": gettext("Nobody in particular")} | names, passenger.cares_for)
    # Or one long name would widen the dialog, and the open list would fill the screen.
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setStyleSheet("QComboBox { combobox-popup: 0 }")
    return box


def _possible_owners(flight: Flight, passenger: Passenger) -> dict[str, str]:
    """The names, by id, of those whose extra seat the passenger could be."""
    others = (p for p in flight.passengers if p.needs_seat and not p.owner and p.id != passenger.id)
    return {p.id: p.label for p in sorted(others, key=lambda p: folded(p.label))}


def _type_choice(flight: Flight, passenger: Passenger, has_possible_owners: bool) -> QComboBox:
    kinds = {ADULT: gettext("Adult"), CHILD: gettext("Child"), INFANT: gettext("Infant on a lap")}
    current = _EXTRA_SEAT if passenger.is_extra_seat else passenger.type
    if passenger.is_adult and passenger.assumed_adult:
        kinds = {_ASSUMED_ADULT: gettext("Not known; taken as an adult")} | kinds
        current = _ASSUMED_ADULT
    if has_possible_owners and not any(p.owner == passenger.id for p in flight.passengers if p.owner):
        kinds[_EXTRA_SEAT] = gettext("Extra seat, not a person")
    return choice(kinds, current)
