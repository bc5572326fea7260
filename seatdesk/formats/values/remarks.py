"""What a free remark or a name says of the person's age, and of an infant on their lap."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from seatdesk.domain.passengers import CHILD
from seatdesk.formats.values import ages
from seatdesk.formats.values.clauses import affirmed, clauses, says
from seatdesk.formats.values.needs import minors_age, needs_in
from seatdesk.formats.values.statuses import CONFIRMED, status_stated
from seatdesk.formats.values.text import Phrases, plain, words
from seatdesk.formats.values.titles import Title, title, title_word

# How a row mentions an infant: as carried, by the code that goes on its adult, or by a word that could mean either.
HOLDS, INFANT_CODE, INFANT_WORD = "holds", "code", "word"
_INFANTS = (
    "infants?|inft?|bab(y|ies)|lap (child|infant|baby)"
    "|bébés?|in90|nourrisson|kleinkind|säugling|幼児|乳児|赤ちゃん"
)
_HOLDING = Phrases(
    f"((with|w/|plus|and|holding|carrying|avec|mit|con) |[a-z]?\\+ )((an?|1|one|un|einem|her|his|su|son) )?({_INFANTS})"
    "(?! (meal|food|milk|buggy|stroller|cot))|(幼児|乳児|赤ちゃん)(連れ|同伴)"
)
_INFANT = Phrases(
    f"(1 x? )?({_INFANTS})( (on (the )?lap|in arms|sur les genoux|auf dem schoß|en brazos|hk ?1|1))?"
)
_INFT = Phrases("inft")
_ALSO_OTHER_THINGS = {"ch", "junior", "ins", "mast", "mst", "children", "enfants", "kinder", "ninos"}
_CHILD_CODE = Phrases("chld|chd|cnn")
_CHILD_HINT = Phrases(
    "chml|(child|kid)'?s?'? (meal|menu|fare)|(repas|menu|tarif) enfant|kinder(menü|essen)|menú infantil"
    "|(u|under )([4-9]|1[0-4])'?s?(?![0-9])|^(cp|ce[12]|cm[12]|year [1-8])$|^小[1-6]|小学(生|[1-6])|/ch[0-9]*$"
)
_AGE_IN_WORDS = re.compile(r"(?:(?P<lead>aged?|alter|edad|turns|turning)\W*)?(?P<age>[0-9].*)")
_RELATION_AND_AGE = re.compile(
    r"(?:(?:grand)?(?:son|daughter)|fils|fille|sohn|tochter|enkel[a-z]*|hij[oa]|niet[oa]|息子|娘)\W*(?P<age>[0-9]{1,2})\W*"
)
_CHILD_SEAT = Phrases(
    "(car|child'?s?|baby|infant|toddler|booster) (safety )?seats?(?! (n[or]|number|[0-9]+[a-l]))"
    "|(child|infant) restraint*"
    "|(cares|child|amsafe) harness|maxi cosi|sièges? (auto|enfant|bébé)s?|(dispositif|système) de retenue|harnais cares"
    "|(auto)?kindersitz(e|es)?|autositz|babyschale|kinderrückhalte*"
    "|(sillas?|sillitas?|asientos?) (de |para )?(coche|auto|bebés?|niños?|infantil(es)?)|retención infantil"
    "|arnés cares|チャイルドシート|ベビーシート"
)
_CARES_HARNESS = Phrases("cares(?! (for|about))")
_NOT_IN_THE_CABIN = Phrases(
    "hold|check(ed|s|ing)?|luggage|baggage|transfers?|hire|rental|taxi|coach|soute|enregistr*|transfert|location"
    "|*gepäck*|aufgegeben|frachtraum|mietwagen|bodega|factura*|traslado|alquiler|預け|受託|送迎|レンタカー"
)
BORN = Phrases("d\\.?o\\.?b|born|née?|geb(oren)?|nacid[oa]|生まれ")
_ASIDE = re.compile(
    r"[(\[【](?P<bracketed>[^)\]】]*)[)\]】]?|\*+(?P<starred>[^*]+)\*+"
    r"|(?:\s[-–]\s|\*+)(?P<after>.*)|\s(?P<age>[0-9]{1,2} ?[^\W\d]{1,7}\.?)$|(?P<plus>\+.*)"
)
# Words for an age that are nobody's name, and so count anywhere in one.
_SURE_IN_NAMES = {"chd", "chld", "cnn", "mstr", "inf", "inft", "umnr"}
_ADULT_IN_NAMES = {
    "mr",
    "mrs",
    "ms",
    "dr",
    "mme",
    "monsieur",
    "madame",
    "herr",
    "frau",
    "sr",
    "sra",
    "adt",
    "prof",
}
_SEX_IN_NAMES = {"miss", "mlle", "srta"}
_DOUBTFUL_IN_NAMES = set(
    words("child master kid infant baby enfant bébé kind kleinkind niño niña menor 小児 幼児 子供")
)
_GONE_IN_NAMES = re.compile(
    r"\b(?:STORNO|CXL|(?i:storniert|cancell?ed|annul[ée]e?|anulad[oa]|cancelad[oa]|no.show))\b"
)
_GLUED_TITLE = re.compile(r"/[A-Z -]{2,}?(?P<title>MSTR|MISS|MRS|CHD|CHLD|INF|MR)$|(?P<suffix>くん|ちゃん)$")


class Remark(NamedTuple):
    """What a free text says, besides any needs."""

    title: Title | None = None  # what it says of this person's type
    hint: bool = False  # it only suggests a child
    age: int | None = None
    infant: str = ""  # HOLDS, INFANT_CODE or INFANT_WORD
    status: str = ""


@lru_cache(maxsize=20_000)
def read_remark(text: str) -> Remark:
    """Clause by clause, so that "child seat" is no child and "child, 7 years" is."""
    found, age = None, minors_age(text)
    for clause in clauses(re.sub(r"[()]", ";", text)):
        stated = title(clause, letters={})
        if stated and stated.type == CHILD and clause not in _ALSO_OTHER_THINGS:
            found = stated
        known = (age, stated.age if stated else None, _age_stated(clause))
        age = next((years for years in known if years is not None), None)
    if related := _RELATION_AND_AGE.fullmatch(plain(text)):
        age = int(related["age"])
    if not found and (
        says(_CHILD_CODE, text) and not re.search(r"(\+|with|avec|mit|con)\s*[0-9]?\s*ch", plain(text))
    ):
        found = Title(CHILD)
    return Remark(found, says(_CHILD_HINT, text), age, _infant_mark(text), status_stated(text))


def _age_stated(clause: str) -> int | None:
    """An age with a word that shows it to be one. "3 days" and "2m" could be anything."""
    found = _AGE_IN_WORDS.fullmatch(
        re.sub(r"^(is|child|infant|baby|enfant|bebe|kind|nin[oa])\b\W*(de )?", "", clause)
    )
    in_years = re.search(
        r"(y/?o|yrs?|years?|ans?|jahre?|anos?|months?|mths?|mois|monate|meses|old|alt|歳|才|月)\.?$", clause
    )
    return ages.age(found["age"]) if found and (found["lead"] or in_years) else None


def _infant_mark(text: str) -> str:
    if says(_HOLDING, text):
        return HOLDS
    if says(_INFT, text):
        return INFANT_CODE
    for found in affirmed(_INFANT, text):
        rest = found.string.replace(found[0], "").strip(" :()-")
        # In "INF WCHR" it stands among codes, and in "baby food" it is about something else.
        if not rest or rest[0].isdigit() or found[0] == "inf" or found.string[found.end() :].startswith(":"):
            return INFANT_WORD
    return ""


def tells_of_child_seat(text: str) -> bool:
    """Whether it says that someone sits in a child restraint, and not that one goes in the hold or a hired car."""
    found = [*affirmed(_CHILD_SEAT, text), *(affirmed(_CARES_HARNESS, text) if "CARES" in text else ())]
    return any(not _NOT_IN_THE_CABIN.within(each.string) for each in found)


@lru_cache(maxsize=20_000)
def name_words(name: str) -> frozenset[str]:
    """Equal for 'Roe, Anna' and 'Mrs Anna Roe'."""
    return frozenset(word for word in words(name) if not title_word(word))


class NameReading(NamedTuple):
    """A name, taken apart."""

    asides: tuple[str, ...]  # what stands in brackets or after a dash, which is read as a remark
    titles: tuple[Title, ...]
    doubtful: str  # a word that is either a surname or says that this is a child
    bare: str  # the name without its asides


@lru_cache(maxsize=20_000)
def read_name(name: str) -> NameReading:
    """Find the titles and remarks that a clerk has put into it."""
    name = unicodedata.normalize("NFKC", name)
    asides = [text.strip() for found in _ASIDE.finditer(name) for text in found.groups() if text]
    bare = _ASIDE.sub(" ", name).strip()
    if held := re.search(r"(?i)\s(with|avec|mit|con|and|&)\s(an?\s)?(inf|baby|b[ée]b[ée]|kleinkind).*", bare):
        asides.append(held[0].replace("&", "+"))
        bare = bare[: held.start()]
    asides += _GONE_IN_NAMES.findall(bare)
    marked = [word for word in words(bare) if word in _SURE_IN_NAMES | _ADULT_IN_NAMES | _SEX_IN_NAMES]
    if glued := _GLUED_TITLE.search(bare):
        marked.append(glued["title"] or glued["suffix"])
    titles = [
        *map(title_word, marked),
        *(title(aside, letters={}) for aside in asides if plain(aside) not in _ALSO_OTHER_THINGS),
    ]
    return NameReading(tuple(asides), tuple(filter(None, titles)), _doubtful_word(bare), bare)


def _doubtful_word(name: str) -> str:
    """A word for a child at either end of a name that is complete without it, as in "Master Finn Marsh"."""
    parts = [word for word in words(name) if word not in _SEX_IN_NAMES]
    surname = words(re.split("[,/]", name)[0]) if re.search("[,/]", name) else []
    if len(parts) > 2 or (len(parts) == 2 and not name.isascii() and parts[-1] in ("小児", "幼児", "子供")):
        ends = [parts[0], parts[-1], *(parts[len(surname) : len(surname) + 1] if surname else ())]
    else:
        ends = [word for word in parts if word in ("infant", "kleinkind")]
        ends += [word for word in parts[:1] if word in ("baby", "bebe", "enfant") or len(parts) == 1]
    return next((word for word in ends if word in _DOUBTFUL_IN_NAMES and surname != [word]), "")


def remark_matters(text: str) -> bool:
    """Whether a remark says anything that bears on the seating."""
    remark = read_remark(text)
    if BORN.within(text) and ages.dates_in(text):
        return True
    gone_or_waiting = remark.status and remark.status != CONFIRMED
    return bool(
        needs_in(text).codes
        or remark.title
        or remark.hint
        or remark.infant
        or gone_or_waiting
        or remark.age is not None
        or tells_of_child_seat(text)
    )
