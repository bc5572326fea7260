"""Titles and passenger types: what a word says of someone's age and sex."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from seatdesk.domain.passengers import ADULT, CHILD, FEMALE, INFANT, MALE
from seatdesk.formats.values import ages
from seatdesk.formats.values.text import plain, squeezed, vocabulary, words


class Title(NamedTuple):
    """The meaning of one."""

    type: str = ""  # empty where it says nothing of age, as with Miss
    sex: str = ""
    code: str = ""  # a service code that some lists give in place of a type
    courtesy: bool = False  # a form of address, which a booking system may give to a child too
    age: int | None = None


_TITLES = vocabulary(
    {
        Title(ADULT): (
            "adult|adults|adt|ad|adl|adu|src|senior|teacher|staff|lehrer|lehrerin|accompagnateur|profesor|引率|yth|youth|teen|student|adulte|erwachsener|erwachsene|erw"
            "|jugendlicher|adulto|adulta|大人|成人|おとな|volwassene|dorosły|dospělý"
        ),
        Title(ADULT, courtesy=True): "dr|doctor|prof|rev|capt|mx|docteur|dra",
        Title(ADULT, MALE, courtesy=True): "mr|mister|sir|lord|monsieur|herr|hr|sr|señor|sig|dhr|pan|man",
        Title(ADULT, FEMALE, courtesy=True): (
            "mrs|ms|lady|dame|madam|mme|madame|frau|fr|sra|señora|doña|dña|sig.ra|mevr|mw|pani|woman"
        ),
        Title(sex=MALE): "male|masculin|homme|männlich|hombre|masculino|varón|男|男性",
        Title(sex=FEMALE): (
            "miss|mlle|melle|mademoiselle|fräulein|frl|srta|señorita|female|féminin|femme|weiblich|mujer|femenino|女|女性"
        ),
        Title(CHILD): (
            "child|children|chd|chld|chl|cnn|ch|kid|minor|pupil|élève|schüler|schülerin|alumno|alumna|児童|生徒|junior|ins|enfant|enfants|enf|kind|kinder|knd|niño|niña|niños"
            "|menor|小児|子供|子ども|こども|小人|お子様|bambino|bambina|criança|dziecko|dítě"
        ),
        Title(CHILD, MALE): "mstr|mst|master|mast|boy|garçon|junge|男児|くん",
        Title(CHILD, FEMALE): "girl|fille|mädchen|女児|ちゃん",
        Title(INFANT): (
            "infant|infants|inf|inft|in|baby|lap infant|lap child|bébé|bb|nourrisson|kleinkind|säugling|infante"
            "|幼児|乳児|乳幼児|赤ちゃん|neonato|niemowlę|kojenec"
        ),
        Title(CHILD, code="UMNR"): "um|umnr|unn|unaccompanied minor",
        Title(code="EXST"): "exst|extra seat",
        Title(code="CBBG"): "cbbg",
        Title(code="STCR"): "stcr",
        Title(): "様|さま|さん",
    }
)
_LETTERS = vocabulary(
    {
        Title(ADULT): "a|e",
        Title(CHILD): "c|k|n",
        Title(INFANT): "i|b",
        Title(sex=MALE): "m|h",
        Title(sex=FEMALE): "f|w|d",
        Title(): "u|x",
    }
)
_WITH_SEAT = re.compile(r"with (own )?seat|own seat|avec siege|mit (eigenem )?sitz|con asiento")


def letter_meanings(column: Collection[str]) -> Mapping[str, Title]:
    """One letter means different things in different languages, and the rest of its column shows which."""
    used, meanings = set(map(squeezed, column)), dict(_LETTERS)
    if used & {"a", "m", "f", "h"}:
        meanings["e"] = Title(CHILD)  # enfant, not Erwachsener
    if "h" in used and "f" not in used:
        meanings["m"] = Title(sex=FEMALE)  # mujer beside hombre
    return meanings


def title_word(word: str) -> Title | None:
    """The meaning of exactly this word, if it is a title."""
    return _TITLES.get(squeezed(word))


def title(text: str, letters: Mapping[str, Title] = _LETTERS) -> Title | None:
    """What a whole cell says, such as `MRS`, `Herr Dr.`, `CHD 7` or `Child (2-11)`; None if it is no title."""
    if whole := title_word(text) or letters.get(squeezed(text)):
        return whole
    if coded := re.fullmatch(r"c(?P<age>[01][0-9])", squeezed(text)):
        return Title(CHILD, age=int(coded["age"]))
    if _WITH_SEAT.search(plain(text)) and title(_WITH_SEAT.sub("", plain(text))):
        return Title(CHILD)
    head, digit, tail = re.split(r"([0-9<]|$)", text, maxsplit=1)
    found = [title_word(word) for word in words(head)]
    known = [each for each in found if each]
    if not known or len(known) < len(found):
        return None
    youngest = min(known, key=lambda each: (INFANT, CHILD, ADULT, "").index(each.type))
    one_number = youngest.type != ADULT and not re.search(r"[-–+<]", digit + tail)
    return youngest._replace(
        sex=next((each.sex for each in known if each.sex), ""),
        age=ages.age((digit + tail).strip(" )]")) if one_number and youngest.type != INFANT else None,
    )
