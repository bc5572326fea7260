"""Where a line may end, in writing with spaces and in writing without."""

from unicodedata import category, east_asian_width

_NEVER_FIRST = ("Pe", "Pf", "Po", "Pd", "Lm", "Mn", "Cf")  # closing marks, stops, and the long vowel
_NEVER_LAST = ("Ps", "Pi")
_SMALL_KANA = "ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ"
_LONGEST_NAME = 6  # so few letters between spaces are a word, even in Japanese


def line_end(text: str, fits: int) -> int:
    """How many characters go on a line that has room for `fits` of them."""
    spaced = max(text.rfind(" ", 0, fits + 1), text.rfind("-", 0, fits) + 1)
    if spaced and len(text[spaced:].lstrip().partition(" ")[0]) <= _LONGEST_NAME:
        return spaced
    places = range(min(fits, len(text) - 1), spaced, -1)
    return next((at for at in places if _may_part(text[at - 1], text[at])), spaced or fits)


def _may_part(last: str, first: str) -> bool:
    return (
        any(east_asian_width(char) in "WF" for char in (last, first))
        and category(last) not in _NEVER_LAST
        and category(first) not in _NEVER_FIRST
        and first not in _SMALL_KANA
    )
