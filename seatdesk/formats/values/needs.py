"""What a passenger needs, from service codes or from words, as standard codes."""

import re
import unicodedata
from collections.abc import Collection
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from seatdesk.domain.passengers import ASSISTANCE_CODES, EXTRA_SEAT_CODES, WHEELCHAIR_CODES
from seatdesk.formats.values.clauses import says
from seatdesk.formats.values.text import Phrases, words

# The codes that bear on where someone may sit.
SERVICE_CODES = ASSISTANCE_CODES | EXTRA_SEAT_CODES | {"PETC", "ESAN", "BSCT", "DEPA", "DEPU", "INAD"}
SOME_ASSISTANCE = "WCHR"  # the usual code where a list says only that help is needed
_WHEELCHAIRS = ("wheelchair", "rollstuhl", "fauteuil")
_ALSO_NAMES = {"MEDA", "MAAS", "DEPA", "INAD", "ESAN", "SVAN"}  # codes only when in capitals
_MINOR = re.compile(
    r"(?<![A-Za-z])(?:UM(?:NR)? ?(?P<age>[0-9]{1,2})(?![0-9:.]| ?UHR)|UM(?![A-Za-z]| [0-9A-Z]{2})|U/M|UNN)(?![A-Za-z])"
)

_WORDS = {
    "WCHC": Phrases(
        "wheel chair to (the )?(cabin )?seat|aisle chair|immobil*"
        "|(cannot|can'?t|unable to|not able to) walk(?! (far|long))"
        "|no camina|歩け(ません|ない)|non ambulant|(para|tetra|quadri)pl[eé][gj]*"
        "|paraly[sz]*|ne (peut pas )?marcher?( pas)?|gehunfähig*"
        "|querschnitt*|gelähmt*|kann nicht (gehen|laufen)|no puede (caminar|andar)|歩行不可|歩行不能"
    ),
    "WCHS": Phrases(
        "(no|cannot|can'?t|unable to|not able to) ((do|climb|manage|use|take) )?(the )?(stairs|steps)|ambulift"
        "|pas (d'|monter les )escaliers?|keine treppen*|(no puede subir|sin) escaleras|階段(不可|困難)"
    ),
    "WCHR": Phrases(
        "wh?eel? chair*|w/?chair|w/c(hr?)?(?! [0-9])|wch|whcr|wcr|prm|pmr|(reduced|limited|poor) mobility"
        "|mobility (aid|scooter|issue|problem|impair|assist)*|scooter|crutch*|walking (stick|frame|aid|difficult)*"
        "|(difficulty|trouble) walking|(cannot|can'?t|unable to) walk (far|long)|zimmer frame|rollator*|amput*"
        "|fauteuils?( roulant)?|chaise roulante|mobilité réduite|béquille*|déambulateur|difficultés? à marcher"
        "|*rollstuhl*|rolli|geh(behinder|hilfe)*|krücke*|mobilitätseingeschränkt*|eingeschränkte mobilität"
        "|sillas? (de )?ruedas|movilidad reducida|muletas?"
        "|andador|車椅子|車いす|車イス|車イス|くるまいす|松葉杖|歩行困難|杖"
        "|sedia a rotelle|carrozzina|rolstoel*|cadeira de rodas|w[oó]ze?k* inwalidzk*|invalidní vozík|vozíčkář*"
        "|(with|uses?|needs?) (a |two )?(canes?|sticks?|walker|frame)|slow walker|^zimmer$|(une|avec|sa) canne|bastón"
        "|(am|mit) (geh)?stock|gehstock|schlecht zu fuß|足が(悪い|不自由)|rullstol*|kørestol*|rullestol*"
    ),
    "BLND": Phrases(
        "(?<!colour.)(?<!color.)blind(e[rn]?|enhund*)?|visually impaired|visual impairment|partially sighted|low vision"
        "|sight (impair|loss)*|aveugles?|(mal|non) voyant*|déficien* visuel*|sehbehinder*|cieg[oa]s?|invidentes?"
        "|discapacidad visual|視覚障|全盲|弱視|盲|目が不自由|non vedente|niewidom*|nevidom*"
    ),
    "DEAF": Phrases(
        "deaf*|hard of hearing|hearing (impair|loss|aid)*|hörgerät*"
        "|耳が遠い|sourde?s?|mal entendant*|déficien* auditi*|gehörlos*"
        "|schwerhörig*|hörgeschädigt*|taub(stumm)?|sord[oa]s?"
        "|sordomud*|discapacidad auditiva|聴覚障|難聴|ろう者|耳が不自由"
    ),
    "SVAN": Phrases(
        "(guide|service|assistance|hearing|seeing eye) (dog|animal)s?|chien (guide|d'assistance|d'aveugle)"
        "|(blinden|führ|blindenführ|assistenz|begleit)hund*"
        "|perro (guía|de asistencia|lazarillo)|盲導犬|介助犬|補助犬|聴導犬"
    ),
    "ESAN": Phrases("emotional support*"),
    "PETC": Phrases(
        "(pet|dog|cat|animal)s? (in (the )?cabin|on board)"
        "|(with|small) (a )?(pet|dog|cat)(?! in (the )?hold)|^(pet|dog)s?$"
        "|(animal|chien|chat) en cabine|(tier|hund|katze|haustier) in (der )?kabine|^haustier$"
        "|(mascota|perro|gato|animal) en cabina|^mascota$|ペット"
    ),
    "UMNR": Phrases(
        "unacc(omp*)?\\.?( (minor|child))?(?! bag)|(child|minor) (travell?ing )?alone"
        "|(mineure?|enfant) (non accompagné*|seule?)"
        "|unbegleitet*(?! gepäck)|allein reisende?s? kind|(menor|niñ[oa]) (no acompañad[oa]|sin acompaña*|sol[oa])"
        "|お?子(様|供|ども)の?(一人|ひとり)旅|ジュニアパイロット|同伴者のいない"
    ),
    "DPNA": Phrases(
        "autis*|dementia|alzheimer*|down'?s? syndrom*|(learning|intellectual|cognitive) (disab|impair)*|démence"
        "|handicap mental|trisomi*|demenz*|geistig* behinder*|demencia|síndrome de down|discapacidad intelectual"
        "|知的障|認知症|自閉"
    ),
    "OXYG": Phrases("oxyg[eè]n*|sauerstoff*|oxígeno|酸素"),
    "PREG": Phrases("pregnan*|expectant mother|enceinte|grossesse|schwanger*|embaraz*|妊娠|妊婦"),
    "STCR": Phrases(
        "stretcher|civière|brancard|krankentrage|liegendtransport"
        "|(en|necesita|requiere) camilla|^camilla$|ストレッチャー|担架"
    ),
    "LEGB": Phrases(
        "legs? in (a )?(cast|plaster|brace)|(leg|plaster) cast"
        "|(broken|fractured|stiff) (left |right )?(leg|ankle|foot|hip|knee)"
        "|jambe (plâtrée|dans le plâtre|cassée)|gips(bein|fuß)|bein (in gips|im gips|gebrochen)|beinbruch"
        "|pierna (escayolada|enyesada|rota)|ギプス|骨折"
    ),
    "MEDA": Phrases(
        "medical (case|clearance|escort|condition|assistance)|^medical$|(recent|after|post) (surgery|op|operation)"
        "|(broken|fractured) (arm|wrist)|arm in (a )?(cast|plaster|sling)"
        "|cas médical|medizinischer fall|caso médico|(hip|knee) (replacement|op*)|傷病"
    ),
    "DEPU": Phrases("deportee*|deported"),
    "MAAS": Phrases("meet (and|&) assist"),
    "BSCT": Phrases("bass?inett?e?s?|(sky|carry) cot|berceau|nacelle|baby(korb|körbchen)|moisés|バシネット"),
    "EXST": Phrases(
        "(extra|second|comfort) seat|siège supplémentaire|(zusatz|extra)sitz*|asiento (extra|adicional)"
    ),
    "CBBG": Phrases("(violon)?cello|violoncelle|violonchelo|チェロ"),
}
_ANY_ASSISTANCE = Phrases(
    "(?<!language.)(?<!assurance.)(?<!travel.)assistance(?! (insurance|rapatriement))"
    "|needs? (help|assist)|special needs"
    "|disabled|disabilit*|handicap(ped|ée?s?)|besoin d'aide|*behindert*|*behinderung|hilfe (benötigt|nötig)"
    "|(benötigt|braucht) hilfe|assistenz|betreuung|mobilitätshilfe"
    "|(?<!seguro.de.)asistencia(?! (a|al|en viaje))(?![a-z])|necesita ayuda|discapaci*|minusválid*"
    "|介助|介護|障害|障がい|お手伝い"
)


_as_phrase = lru_cache(Phrases)


class Needs(NamedTuple):
    """The codes that one text comes to."""

    coded: tuple[str, ...]  # codes that the text gives as such
    worded: tuple[str, ...]  # further codes for what it says in words

    @property
    def codes(self) -> tuple[str, ...]:
        return self.coded + self.worded


@lru_cache(maxsize=20_000)
def needs_in(text: str) -> Needs:
    """With at most one kind of wheelchair: the gravest that the text gives."""
    coded = service_codes(text)
    worded = [code for code, phrases in _WORDS.items() if code not in coded and says(phrases, text)]
    if _has_misspelt_wheelchair(text):
        worded.append("WCHR")
    wheelchairs = [code for code in (*coded, *worded) if code in WHEELCHAIR_CODES]
    worded = [code for code in dict.fromkeys(worded) if code not in set(wheelchairs) - set(wheelchairs[:1])]
    if not coded and not worded and says(_ANY_ASSISTANCE, text):
        worded = [SOME_ASSISTANCE]
    return Needs(coded, tuple(worded))


def _has_misspelt_wheelchair(text: str) -> bool:
    likely = (word for word in words(text) if len(word) > 6 and word[0] in "wrf")
    slips = (
        word
        for word in likely
        if not _WORDS["WCHR"].within(word) and get_close_matches(word, _WHEELCHAIRS, 1, 0.85)
    )
    return any(says(_as_phrase(word), text) for word in slips)


def names_one_need(text: str) -> bool:
    """Whether a header such as Wheelchair says which need a tick means. "Special needs" does not."""
    return len(service_codes(text)) == 1 or (
        len(needs_in(text).codes) == 1 and any(says(each, text) for each in _WORDS.values())
    )


def service_codes(text: str, known: Collection[str] = SERVICE_CODES, minors: bool = True) -> tuple[str, ...]:
    """The known codes in a text, also where a count is stuck to one, as in WCHR1, and with `minors` UM10."""
    text = unicodedata.normalize("NFKC", text)
    found = [
        word.upper()
        for word in re.findall(r"[A-Za-z]+", text)
        if word.upper() in known
        and (word.isupper() or word.upper() not in _ALSO_NAMES)
        and says(_as_phrase(word.upper()), text)
    ]
    return tuple(dict.fromkeys(found + ["UMNR"] * bool(minors and _MINOR.search(text))))


def minors_age(text: str) -> int | None:
    """The age in a code such as UM10."""
    found = _MINOR.search(text)
    return int(found["age"]) if found and found["age"] and int(found["age"]) > 1 else None
