"""Telling a scanner's keys from a person's, by when they were pressed. Times are in milliseconds."""

from dataclasses import dataclass, replace

from seatdesk.formats.boarding_pass import may_begin_a_pass, readings

END = "\n"  # stands for Enter, Tab and any other key that types nothing
_GAP = 50  # people's keys are seldom closer, and a key held back for so long is not noticed
_LONG_GAP = 150  # a slow scanner's, or a hiccup in a quick one
_STALL = 500  # in the middle of what is surely a pass
_MACHINE_GAP = 20
_SURE_KEYS, _SURE_SLOW_KEYS = 8, 14
_LEAST_KEYS, _LEAST_MACHINE_KEYS = 5, 3  # of a short barcode, with its Enter
_CLOCK = 2**32  # key times wrap round


@dataclass
class Burst:
    """Keys that have followed each other too closely to be told from a scan yet."""

    text: str
    last: int  # when the latest was pressed
    duration: int = 0

    @property
    def patience(self) -> int:
        """The longest gap that does not end it."""
        if self.text.endswith(END):
            return _LONG_GAP if self.is_machine else _GAP
        if may_begin_a_pass(self.text) and self.text not in ("m", ","):  # a scanner holds Shift for its M
            return _STALL if self.is_machine else _LONG_GAP
        return _LONG_GAP if self.is_machine else _GAP

    @property
    def is_machine(self) -> bool:
        """Whether nobody could have typed it."""
        keys = len(self.text)
        pace = self.duration / max(1, keys - 1)
        if keys >= _SURE_SLOW_KEYS or (keys >= _SURE_KEYS and pace <= _GAP):
            return True
        short = (keys >= _LEAST_KEYS and pace <= _GAP) or (
            keys >= _LEAST_MACHINE_KEYS and pace <= _MACHINE_GAP
        )
        return short and END in self.text

    def is_machine_if_ended_at(self, time: int) -> bool:
        ended = replace(self)
        ended.add(END, time)
        return ended.is_machine

    @property
    def is_barcode(self) -> bool:
        """A program that types for the agent, or a remote desktop catching up, is as quick but does not end so."""
        return self.is_machine and (
            END in self.text or may_begin_a_pass(self.text) or bool(readings(self.text))
        )

    @property
    def line(self) -> str:
        """The last pass in it, or else all of it."""
        lines = self.text.split(END)
        return next((line for line in reversed(lines) if readings(line)), " ".join(lines))

    def takes(self, time: int) -> bool:
        return (time - self.last) % _CLOCK <= self.patience

    def add(self, key: str, time: int) -> None:
        self.text += key
        self.duration += (time - self.last) % _CLOCK
        self.last = time
