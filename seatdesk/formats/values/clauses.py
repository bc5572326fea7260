"""Finding a phrase in free text, unless the text denies it."""

import re
from collections.abc import Iterator

from seatdesk.formats.values.text import Phrases, plain

_CLAUSE_END = re.compile(r"[,;|\n。、!]|\.(?:\s|$)|\s/\s|\s(?:but|mais|aber|pero)\s")
_DENIALS = (
    r"no|not|non|declin[a-z]*|refus[a-z]*|never|without|w/o|doesn'?t"
    r"|don'?t|isn'?t|pas|sans|aucune?|plus besoin|kein[a-z]*|nicht|ohne"
    r"|sin|ningun[ao]?|geen|nessuna?|senza|sem|nao|bez"
)
# What may stand between a denial and the thing denied: "does not need a wheelchair".
_FILLERS = (
    r"a|an|any|the|longer|need[a-z]*|requir[a-z]*|for|of|want|use|using|special|further|in|with|or|nor|travell?ing"
    r"|besoin|de|d|du|un|une|ni|en|bedarf|an|einen?|oder|mehr|necesita|necesidad|requiere|precisa|usa|una|o|es|esta"
    r"|wheelchair|assistance"
)
_DENIED_BEFORE = re.compile(rf"(?<![a-z])(?:{_DENIALS})(?:[\s'-]+(?:{_FILLERS}))*[\s'-]+$")
# "Cannot walk without a wheelchair" is a need.
_DENIED_TWICE = re.compile(
    r"(?<![a-z])(?:cannot|can'?t|not|unable|pas|nicht|no)\s.*(?:without|sans|ohne|sin)\s"
)
_DENIED_AFTER = re.compile(
    r"[a-z]*(?:\s+(?:assistance|service|request|roulant|is|was|wird|ist))*[\s:=?(-]*"
    r"(?:(?:no|non|nein|none|n|n/a|0|false)\)?\s*$"
    r"|(?:not|no longer|non|pas|nicht(?: mehr)?|(?:ya )?no(?: es)?)\s+"
    r"(?:needed|req[a-z]*|necess[a-z]*|neces[a-z]*|wanted|demand[a-z]*|benotigt|notig|erforderlich|notwendig)"
    r"|unnecessary|declined|cancell?ed|cxl|removed|inutile|annul[a-z]*|storniert|cancelad[ao]|entfallt"
    + plain(
        "|(?:は|の)?(?:利用|使用|必要)?(?:は)?(?:不要|なし(?![\u3066\u3067])|無し(?![\u3066\u3067])|ありません|しない|しません))"
    )
)


def clauses(text: str) -> list[str]:
    """Plain text, cut where a denial would stop reaching."""
    return [clause.strip() for clause in _CLAUSE_END.split(plain(text)) if clause.strip()]


def is_denied(clause: str, start: int, end: int) -> bool:
    """Whether the words around this part of a clause say no to it."""
    before = clause[:start]
    if _DENIED_BEFORE.search(before) and not _DENIED_TWICE.search(before):
        return True
    return bool(_DENIED_AFTER.match(clause, end))


def affirmed(phrases: Phrases, text: str) -> Iterator[re.Match[str]]:
    """Each place where the text has one of the phrases and means it."""
    if phrases.within(text):
        for clause in clauses(text):
            yield from (
                found for found in phrases.regex.finditer(clause) if not is_denied(clause, *found.span())
            )


def says(phrases: Phrases, text: str) -> bool:
    """Whether the text has one of the phrases and means it."""
    return any(affirmed(phrases, text))
