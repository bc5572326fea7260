"""A route, and where it has stops, the station that this departure is from."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from seatdesk.desk.look.widgets import having, row
from seatdesk.domain.itinerary import Itinerary
from seatdesk.translation import gettext


class RouteField(QWidget):
    """The choice of station appears once the route has a stop."""

    edited = Signal()

    def __init__(self, route: str = "", station: str = "") -> None:
        super().__init__()
        self.text = having(
            QLineEdit(placeholderText="LIS-AMS", maxLength=40), accessibleName=gettext("Route")
        )
        self.stations = having(QComboBox(), accessibleName=gettext("This departure's station"))
        self.stations.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setLayout(row((self.text, 1), self.stations))
        self.setFocusProxy(self.text)
        self.text.textEdited.connect(lambda: self._offer_stations(self.station))
        self.text.editingFinished.connect(self.edited)
        self.stations.activated.connect(self.edited)
        self.show_route(route, station)

    @property
    def route(self) -> str:
        return self.text.text().strip()

    @property
    def station(self) -> str:
        """Empty with no stop."""
        itinerary = Itinerary.of(self.route, self.stations.currentData() or self._first_shown)
        return itinerary.here if itinerary.has_stops else ""

    @property
    def arrival_hint(self) -> str:
        """How to give each station ahead its own time; empty with no stop."""
        itinerary = Itinerary.of(self.route, self.station)
        return " ".join(f"{code}={gettext('HH:MM')}" for code in itinerary.ahead if itinerary.has_stops)

    def show_route(self, route: str, station: str) -> None:
        self.text.setText(route)
        # Someone who types the earlier stations before their own is still at their own.
        self._first_shown = Itinerary.of(route, station).here
        self._offer_stations(self._first_shown)

    def _offer_stations(self, station: str) -> None:
        itinerary = Itinerary.of(self.route, station)
        self.stations.clear()
        for code in itinerary.stations[:-1] if itinerary.has_stops else ():
            self.stations.addItem(gettext("from {station}").format(station=code), code)
        self.stations.setCurrentIndex(itinerary.leg)
        self.stations.setVisible(itinerary.has_stops)
