"""Text has a contrast of 4.5 to 1, as WCAG measures it, on everything that it is drawn on."""

from itertools import product

import pytest
from PySide6.QtGui import QColor

from seatdesk.charts.drawing.ink import DARK, LIGHT, PAPER
from seatdesk.desk.look.theme import surfaces


def luminance(colour):
    parts = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in colour.getRgbF()
    )
    return sum(weight * part for weight, part in zip((0.2126, 0.7152, 0.0722), parts, strict=False))


def contrast(one, other):
    darker, lighter = sorted(luminance(QColor(each)) for each in (one, other))
    return (lighter + 0.05) / (darker + 0.05)


def texts_on_grounds(ink):
    cabin = (ink.ground, ink.hull, ink.wing, ink.empty)
    yield from product((ink.text, ink.faint, ink.door), cabin)
    yield from product([ink.text], (ink.party(number, alone)[0] for number in range(12) for alone in (0, 1)))
    yield from product([ink.hull], (ink.accent, ink.faint, ink.alert, ink.door))
    if not ink.grey:
        window, base, stripe, _, chosen, danger = surfaces(ink)
        yield from product([ink.text], (ink.tone(hue)[0] for hue in range(0, 360, 10)))
        yield from product((ink.text, ink.faint, ink.alert), (window, base, stripe, chosen, danger))
        yield from product([ink.accent], (window, base))


def test_the_measure():
    assert contrast("#000000", "#ffffff") == pytest.approx(21)
    assert contrast("#777777", "#ffffff") == pytest.approx(4.48, abs=0.01)


@pytest.mark.parametrize("ink", [LIGHT, DARK, PAPER], ids=["light", "dark", "paper"])
def test_every_text_stands_out(ink):
    ratios = {
        (QColor(text).name(), QColor(on).name()): contrast(text, on) for text, on in texts_on_grounds(ink)
    }
    assert {pair: round(ratio, 2) for pair, ratio in ratios.items() if ratio < 4.5} == {}
