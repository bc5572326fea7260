"""Whether a booking stands: confirmed, cancelled, a no-show or on standby."""

import re

from seatdesk.formats.values.clauses import clauses, says
from seatdesk.formats.values.text import Phrases, plain, squeezed, vocabulary

CONFIRMED, CANCELLED, NO_SHOW, STANDBY = "confirmed", "cancelled", "a no-show", "on standby"
GONE = (CANCELLED, NO_SHOW)

# In this order, because the Japanese for a waiting list holds the word for cancelled.
_WORDS = {
    STANDBY: Phrases(
        "stand by|s/?t?by|wait(ing)? list*|waiting|(sur )?liste d'attente"
        "|en attente|warteliste|nachrücker|reserves|reserve list"
        "|(en )?lista (de )?espera|en espera|キャンセル待ち|空席待ち|スタンバイ|lista d'attesa|wachtlijst"
    ),
    NO_SHOW: Phrases(
        "no show(s|ed)?|nosho?|did not show|non présent(ée?)?|nicht erschienen|no (se )?presenta*|ノーショー|不乗"
    ),
    CANCELLED: Phrases(
        "cancel(l?ed|l?ations?)?|canc|canx|cxl?d?|cnld?|cncld?|cnx|void(ed)?"
        "|deleted|withdr[ae]wn?|(dropped|pulled) out|不参加|欠席|refunded|off loaded"
        "|(not|no longer) (travell?ing|flying|coming)|annul(ée?s?|ations?)|désist*|ne (part|voyage|vole) (pas|plus)"
        "|stornier*|stornos?|annulliert|abgesagt|(reist|fliegt) nicht( mit)?|cancela(d[oa]s?|ci[oó]n(es)?)"
        "|anula(d[oa]s?|ci[oó]n(es)?)|no (viaja|vuela)"
        "|キャンセル(済み?)?|取消(し|済み?)?|取り消し|annullat[oa]|cancellat[oa]"
        "|geannuleerd|anulowan*|zrušen*"
    ),
    CONFIRMED: Phrases(
        "confirm*|conf|cnf|cfm?d?|ok|booked|ticketed|checked in"
        "|accepted|boarded|active|(fully )?paid|enregistrée?|embarquée?"
        "|bestätigt|gebucht|fest(buchung)?|eingecheckt|facturad[oa]|embarcad[oa]|emitid[oa]|確定|確認済み?|予約済み?|搭乗済み?"
        "|発券済み?|confermat[oa]|bevestigd"
    ),
}
# These mean a status only in a status column.
_CODES = vocabulary(
    {
        CONFIRMED: "HK|KK|KL|RR|TK|CI|CKI|CKIN|ACC|BD|BRD|go show",
        CANCELLED: "XX|HX|XL|XK|XLD|UC|UN|DEL|OFL|baja|removed|rebooked|umgebucht",
        NO_SHOW: "NS|absent|absente",
        STANDBY: "SA|SB|WL|HL|UU|PAD",
    }
)
_REPLACING = Phrases(
    "replac*|instead|ersatz*|anstelle|remplace*|sustitu*|代わり"
)  # then it is the other who cancelled
_ABOUT = Phrases(
    "pax|passengers?|booking|status|list|is|has|was|been|(on|le|am|el|by|par|von|por) [a-z]+|on|le|am|el|passagers?"
    "|réservation|dossier|buchung|passagiere?|pasajeros?|reserva"
    "|late|today|yesterday|[0-9]+(st|nd|rd|th)?( [a-z]{3,9})?"
)


def status_in_words(text: str) -> str:
    """The status that the text mentions; empty if none."""
    return next((status for status, phrases in _WORDS.items() if says(phrases, text)), "")


def status(text: str) -> str:
    """What a cell of a status column says; empty if it is not understood."""
    return _CODES.get(re.sub(r"[0-9]+$", "", squeezed(text))) or status_in_words(text)


def status_stated(text: str) -> str:
    """The status in a remark or a heading. "Cancelled 12/12" states one, and "hotel cancelled" does not."""
    if _REPLACING.within(text):
        return ""
    for clause in clauses(re.sub(r"\s[-–]\s|[()]", ";", plain(text))):
        found = status_in_words(clause)
        if found and not re.search(r"[^\W\d_]", _ABOUT.regex.sub("", _WORDS[found].regex.sub("", clause))):
            return found
    return ""
