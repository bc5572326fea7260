"""What the columns of a passenger list are called, in English, French, German, Spanish and Japanese."""

import re
import unicodedata

from seatdesk.domain.passengers import ASSISTANCE_CODES, EXTRA_SEAT_CODES
from seatdesk.domain.words import folded

KEEP, IGNORE, SERVICE = "keep", "ignore", "service"
SERVICE_CODES = ASSISTANCE_CODES | EXTRA_SEAT_CODES | {"PETC", "BSCT"}

# Field -> its name in the window, and the headers that mean it, likeliest first.
FIELDS = {
    "id": (
        "Passenger id",
        "id|passenger id|pax id|passenger no|passenger number|pax no|identifiant|kennung|no|nr|#|nº|seq|番号|旅客番号",
    ),
    "name": (
        "Name",
        "name|passenger name|pax name|full name|passenger|traveller|traveler|names|party name|nom "
        "complet|nom du passager|nom et prénom"
        "|nom prénom|passager|nom|passagier|passagiername|fluggast|vollständiger name|nombre completo|"
        "nombre y apellidos"
        "|nombre del pasajero|pasajero|nombre|氏名|旅客名|名前|お名前|搭乗者名|搭乗者",
    ),
    "surname": (
        "Surname",
        "surname|last name|family name|nom de famille|nachname|familienname|apellido|apellidos|姓|名字|苗字",
    ),
    "given_name": (
        "Given name",
        "given name|given names|first name|forename|prénom|prénoms|vorname|nombre de pila|名",
    ),
    "party": (
        "Party",
        "party|party id|pnr|pnr no|pnr code|pnr locator|record locator|booking|booking reference|"
        "booking ref|booking number|booking no|booking id"
        "|booking code|reservation|reservation number|reservation code|confirmation|confirmation "
        "number|confirmation code|rloc|dossier"
        "|numéro de dossier|n° de dossier|numéro de réservation|référence|référence de réservation|"
        "buchung|buchungsnummer|buchungsnr|buchungscode"
        "|buchungsreferenz|reservierung|reserva|localizador|código de reserva|número de reserva|"
        "予約番号|予約|予約コード|group|group id|group name"
        "|group no|group code|group number|groupe|gruppe|reisegruppe|grupo|グループ|グループ名|団体|"
        "団体名|family|famille|familie|familia|ref",
    ),
    "type": (
        "Adult, child or infant",
        "type|pax type|passenger type|ptc|traveller type|age group|type de passager|type passager|type "
        "pax|typ|passagiertyp|paxtyp"
        "|passagierart|tipo|tipo de pasajero|tipo pasajero|区分|種別|旅客区分|旅客種別|旅客タイプ|"
        "タイプ|category|catégorie|kategorie|categoría",
    ),
    "age": ("Age", "age|age years|alter|edad|年齢"),
    "birth_date": (
        "Birth date",
        "birth date|date of birth|dob|born|birthday|date de naissance|naissance|né le|geburtsdatum|"
        "geburtstag|geboren|fecha de nacimiento"
        "|fecha nacimiento|nacimiento|生年月日",
    ),
    "cabin": (
        "Cabin",
        "cabin|cabin class|travel class|compartment|cabine|kabine|cabina|class|class of service|classe|"
        "klasse|reiseklasse|clase|クラス|搭乗クラス"
        "|座席クラス|booking class|buchungsklasse|rbd",
    ),
    "zone": ("Smoking wish", "zone|smoking zone|smoking preference|zona|ゾーン"),
    "privileged": (
        "Privileged",
        "privileged|vip|priority|privilégié|prioritaire|bevorzugt|privilegiado|prioritario|優先",
    ),
    "wants": (
        "Window or aisle wish",
        "wants|wish|seat wish|preference|seat preference|seat pref|pref|seat request|window/aisle|"
        "souhait|préférence de siège|wunsch|sitzwunsch"
        "|sitzplatzwunsch|preferencia|preferencia de asiento|希望|座席希望|希望座席",
    ),
    "ssr": (
        "Service codes",
        "ssr|ssrs|ssr code|ssr codes|service codes|service code|special service|special services|"
        "special service request|special requests"
        "|services|assistance|sonderleistungen|betreuung|servicios|servicios especiales|asistencia|特別サービス",
    ),
    "seat": (
        "Seat",
        "seat|seat no|seat number|seats|assigned seat|siège|numéro de siège|place|sitz|sitzplatz|platz|"
        "sitznummer|asiento|número de asiento|座席|座席番号",
    ),
    "locked": ("Locked", "locked|lock|fixed|verrouillé|gesperrt|fixiert|bloqueado|fijo|固定"),
    "previous_seat": ("Previous seat", "previous seat|old seat"),
    "owner": ("Owner of an extra seat", "owner id"),
    "locator": ("Booking reference beside a party", "locator"),
    "stays_behind": ("Stays behind", "stays behind"),
    "size": (
        "Number in the party",
        "size|party size|group size|pax|passengers|pax count|no of pax|number of passengers|count|"
        "total|total pax|persons|people|taille"
        "|effectif|passagers|personnes|nombre de passagers|anzahl|personen|größe|gruppengröße|"
        "passagiere|tamaño|pasajeros|personas|cantidad|人数",
    ),
    "men": ("Number of men", "men|male|males|hommes|männer|herren|hombres|男性|男"),
    "women": ("Number of women", "women|female|females|femmes|frauen|damen|mujeres|女性|女"),
    "adults": ("Number of adults", "adults|adult|adt|adultes|erwachsene|adultos|大人"),
    "children": ("Number of children", "children|child|chd|kids|enfants|kinder|niños|小児|子供|子ども"),
    "infants": ("Number of infants", "infants|infant|inf|babies|bébés|kleinkinder|babys|infantes|幼児"),
    "smoking": ("Number of smokers", "smoking|smokers|smoker|fumeurs|fumeur|raucher|fumadores|fumador|喫煙"),
    "non_smoking": (
        "Number of non-smokers",
        "non-smoking|non-smokers|non-fumeurs|non-fumeur|nichtraucher|no fumadores|禁煙",
    ),
    SERVICE: ("Service code named by the header", "|".join(sorted(SERVICE_CODES))),
    KEEP: ("Keep as it is", ""),
    IGNORE: ("Leave out", ""),
}
HEAD_COUNTS = ("men", "women", "adults", "children", "infants")
REPEATABLE = ("ssr", SERVICE, KEEP, IGNORE)
OWN_HEADERS = ("id", "name", "party", "type", "cabin", "zone", "privileged", "wants", "ssr", "seat", "locked")


def squeezed(text: str) -> str:
    """Without case, accents, spaces or punctuation, for comparing what people type."""
    return re.sub(r"[\W_]+", "", folded(unicodedata.normalize("NFKC", text))) or text.strip()


_MEANINGS = {
    squeezed(header): (field, rank)
    for field, (_, headers) in reversed(FIELDS.items())
    for rank, header in reversed(list(enumerate(headers.split("|"))))
    if header
}


def recognise(header: str) -> tuple[str, int] | None:
    """The field that a header names, and how unlikely a name for it that is."""
    if len(header) > 80:
        return None
    bare = re.sub(r"[(\[（].*", "", header)
    return _MEANINGS.get(squeezed(header)) or _MEANINGS.get(squeezed(bare))
