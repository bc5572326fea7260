"""What the columns of a passenger list are called, in English, French, German, Spanish and Japanese."""

import re
from functools import lru_cache

from seatdesk.formats.values.needs import SERVICE_CODES
from seatdesk.formats.values.text import Phrases, plain, squeezed

KEEP, IGNORE, SERVICE = "keep", "ignore", "service"

# Headers that may as well be about paying for the trip.
_JUST_PAID = "paid|payé|bezahlt|pagado|支払済|支払済み"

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
    "title": ("Title", "title|salutation|titre|civilité|anrede|titel|tratamiento|título|敬称"),
    "sex": ("Sex", "sex|gender|sexe|genre|geschlecht|sexo|género|性別"),
    "age": ("Age", "age|age years|years|yrs|ans|alter|jahre|edad|años|年齢|歳"),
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
    "remarks": (
        "Remarks",
        "remarks|remark|rmk|rmks|notes|note|comments|comment|info|osi|remarques|remarque|commentaires|commentaire"
        "|observations|bemerkungen|bemerkung|anmerkungen|hinweise|hinweis|notizen|observaciones|comentarios|notas"
        "|備考|メモ|特記事項",
    ),
    "status": (
        "Booking status",
        "status|sts|st|state|statut|état|buchungsstatus|estado|situación|状態|状況|ステータス",
    ),
    "flight": ("Flight", "flight|flt|vol|flug|vuelo|便|便名|フライト"),
    "date": (
        "Date of the flight",
        "flight date|departure date|travel date|date of travel|date du vol|date de départ|flugdatum|abflugdatum"
        "|reisedatum|fecha de vuelo|fecha del vuelo|fecha de salida|搭乗日|出発日|date|datum|fecha|日付",
    ),
    "row": ("Row of the seat", "row|seat row|rang|rangée|reihe|sitzreihe|fila|列"),
    "seat": (
        "Seat",
        "seat|seat no|seat number|seats|assigned seat|siège|numéro de siège|place|sitz|sitzplatz|platz|"
        "sitznummer|asiento|número de asiento|座席|座席番号|seat letter|letter",
    ),
    "locked": ("Locked", "locked|lock|fixed|verrouillé|gesperrt|fixiert|bloqueado|fijo|固定"),
    "paid": (
        "Paid for the seat",
        "paid seat|seat paid|paid for seat|prepaid seat|purchased seat|seat purchased|chargeable seat|seat fee"
        "|seat fee paid|siège payé|siège payant|place payée|sitzplatz bezahlt|sitz bezahlt|bezahlter sitzplatz"
        f"|sitzplatzgebühr|asiento pagado|asiento de pago|有料座席|有料席|座席料金|{_JUST_PAID}",
    ),
    "child_seat": (
        "Child seat",
        "child seat|car seat|child car seat|baby seat|child restraint|child restraint system|siège auto|siège enfant"
        "|siège bébé|kindersitz|autokindersitz|silla infantil|silla de coche|sillita|asiento infantil|チャイルドシート",
    ),
    "cares_for": (
        "Must sit beside (id or name)",
        "cares for|carer of|carer for|caregiver of|companion of|companion to|companion for|escort of|escort for"
        "|assistant to|must sit beside|must sit with|must sit next to|accompagnateur de|accompagnant de|aidant de"
        "|begleitperson von|begleitperson für|begleitung von|betreuer von|acompañante de|cuidador de|cuidadora de"
        "|介助対象者|介助対象|付添対象者",
    ),
    "connection": (
        "Time to an onward flight",
        "connection|connection time|connecting time|connection minutes|connection min|connection mins"
        "|connection hours|time to connect|minutes to connect|transit time|transit minutes|transit min|transit hours"
        "|layover|layover time|layover minutes|layover min|layover hours|stopover time|cnx time|conx time|conn time"
        "|temps de correspondance|durée de correspondance|temps de transit|durée d'escale|correspondance"
        "|umsteigezeit|umstiegszeit|anschlusszeit|transitzeit|tiempo de conexión|tiempo de escala|tiempo de tránsito"
        "|conexión|乗継時間|乗り継ぎ時間|接続時間|transit",
    ),
    "previous_seat": ("Previous seat", "previous seat|old seat"),
    "owner": ("Owner of an extra seat", "owner id"),
    "locator": ("Booking reference beside a party", "locator"),
    "stays_behind": ("Stays behind", "stays behind"),
    "standby": ("Standby, yes or no", "standby"),
    "no_exit": ("Why kept from exits", "no_exit"),
    "request": ("Needs, for the crew sheet", "needs_in_words"),
    "size": (
        "Number in the party",
        "size|party size|group size|pax|passengers|pax count|no of pax|number of passengers|count|"
        "total|total pax|persons|people|taille"
        "|effectif|passagers|personnes|nombre de passagers|anzahl|personen|größe|gruppengröße|"
        "passagiere|tamaño|pasajeros|personas|cantidad|人数|gesamt|合計|計",
    ),
    "men": ("Number of men", "men|male|males|hommes|männer|herren|hombres|男性|男"),
    "women": ("Number of women", "women|female|females|femmes|frauen|damen|mujeres|女性|女"),
    "adults": (
        "Number of adults",
        "adults|adult|adt|seniors|senioren|jubilados|staff|teachers|lehrer|accompagnateurs|majeur|volljährig|ad|adultes|adulte|erwachsene|erw|adultos|adulto|大人",
    ),
    "children": (
        "Number of children",
        "children|child|chd|ki|pupils|pupil|élèves|schüler|alumnos|minor|mineur"
        "|under 12|chld|kids|enfants|enfant|enf|kinder|kind|niños|niño|小児|子供|子ども",
    ),
    "infants": (
        "Number of infants",
        "infants|infant|inf|inft|babies|baby|bébés|bébé|kleinkinder|kleinkind|babys|infantes|幼児",
    ),
    "youths": (
        "Number of teenagers",
        "youths|youth|teens|teenagers|ados|adolescents|jugendliche|jóvenes|adolescentes",
    ),
    "smoking": ("Number of smokers", "smoking|smokers|smoker|fumeurs|fumeur|raucher|fumadores|fumador|喫煙"),
    "non_smoking": (
        "Number of non-smokers",
        "non-smoking|non-smokers|non-fumeurs|non-fumeur|nichtraucher|no fumadores|禁煙",
    ),
    SERVICE: ("Need named by the header", "|".join(sorted(SERVICE_CODES))),
    KEEP: ("Keep as it is", ""),
    IGNORE: ("Leave out", ""),
}
HEAD_COUNTS = ("men", "women", "adults", "children", "infants", "youths")
NAME_FIELDS = ("name", "surname", "given_name")
TYPE_FIELDS = ("type", "title", "sex")
AGE_FIELDS = ("age", "birth_date")
NEED_FIELDS = ("ssr", "remarks", SERVICE)
REPEATABLE = (
    *TYPE_FIELDS,
    *AGE_FIELDS,
    *NEED_FIELDS,
    "status",
    "adults",
    "children",
    "infants",
    KEEP,
    IGNORE,
)
# These are read, and also carried into exports as they came, since they may say more than was read.
CARRIED = (KEEP, "title", "remarks", "status", "flight", "date")
OWN_HEADERS = ("id", "name", "party", "type", "cabin", "zone", "privileged", "wants", "ssr", "seat", "locked")

# Words that suggest a field anywhere in a header. The first that the column's values bear out is taken.
_HINTS = {
    "birth_date": Phrases(
        "*birth*|yob|jahrgang|jg|^année$|d\\.?o\\.?b|born|naiss*|née? le"
        "|ddn|geb|geburts*|geboren|nacim*|nac|生年|誕生|nascita|nascimento"
        "|geboorte*|urodzenia|narození"
    ),
    "age": Phrases("ages?|*alter|edad(es)?|年齢|年令|età|idade|leeftijd|wiek|věk"),
    "status": Phrases("*status|statut|état|estado|状態|状況|ステータス"),
    "type": Phrases("*type|*typ|ptc|tipo|cat[eé]gor*|cat|kategorie|区分|種別|adt|chd|inf|adult|child"),
    "title": Phrases("title|titre|civ*|anr(ede)?|tratamiento|敬称"),
    "sex": Phrases("sex[eo]?|gender|geschlecht|m/f|m/w|h/f|h/m|性別"),
    "seat": Phrases("seats?|sièges?|sitz*|platz*|asientos?|座席|posto|assento|stoel|miejsce|sedadlo"),
    "cabin": Phrases("cl|cls|cabin*|class*|*klasse|clase|クラス"),
    "flight": Phrases("flight|flt|vol|*flug*|vuelo|便|フライト|volo|voo|vlucht"),
    "party": Phrases(
        "pnr|locator|loc|booking|bkg|res(ervation)?|ref(erence)?|conf(irmation)?|file|dossier|résa|buchung*|vorgang*"
        "|reserv*|localizador|expediente|予約|受付|prenotazione|boeking*|rezerwacj*|rezervace|family|party"
    ),
    "surname": Phrases(
        "surname|(last|family) name|lname|nom de famille|(nach|familien|zu)name|apellidos?|姓|cognome|sobrenome"
        "|achternaam|nazwisko|příjmení"
    ),
    "given_name": Phrases("(first|given|fore|christian) names?|fname|prénoms?|vornamen?|voornaam|imię"),
    "name": Phrases(
        "*names?|noms?|nombres?|氏名|名前|passengers?|pax|passagers?|passagiere?|pasajeros?|guests?|clients?|customers?"
        "|travell?ers?|voyageurs?|teilnehmer*|reisende*|gast|kunde|viajeros?|clientes?|nome|naam|jméno|nominativo"
    ),
    "ssr": Phrases("ssrs?|special|sonder*|spécia*|especial*|特別"),
    "remarks": Phrases(
        "remar*|notes?|comment*|*bemerkung*|anmerkung*|observa*|coment*|備考|requests?|requirements?"
    ),
}
# Headers of things that bear on no seat, whose values could pass for ages, dates, references or flights.
UNRELATED = Phrases(
    "hotel*|resort|accommodation|rooms?|board|nights?|bags?|baggage|luggage|kg|weight|price|fare|amount|cost|balance"
    "|e mail|mail|tel|*phone*|mobile|address|street|city|town|post code|zip|country|nationalit*|citizenship|passport"
    "|document|doc|visa|tickets?|tkt|expir*|issued?|valid*|booked"
    "|created|booking date|agent|agency|rep|operator|contact"
    "|excursion*|ausflug*|meal plan|emergency|kin|coach|bus|transfer|insurance"
    "|voucher|invoice|member*|frequent|fqtv|loyalty|gate|sequence|aircraft"
    "|return|inbound|onward|connect*|origin|destination|airport|transit*|chambre|hébergement|nuits?|bagages?|poids"
    "|prix|adresse|ville|pays|passeport|billet|agence|assurance|retour|correspondance|zimmer*|unterkunft|nächte"
    "|gepäck*|gewicht|preis|telefon*|ort|plz|land|staatsang*|*pass(nummer)?|ausweis*|gültig*|buchungsdatum|reisebüro"
    "|veranstalter|versicherung|rück*|anschluss*|habitación|noches|equipaje|maletas|peso|precio|teléfono|dirección"
    "|ciudad|país|nacionalidad|pasaporte|dni|caducidad|agencia|seguro|vuelta|regreso|conexión|ホテル|部屋|泊数|手荷物"
    "|料金|電話|住所|国籍|旅券|パスポート|有効期限|予約日|復路|帰国|乗継|緊急"
)
TOTAL = Phrases(
    "((grand|sub|sous) )?(totals?|totaux|totale[s]?|totaal)|ttl"
    "|gesamt*|insgesamt|(zwischen|end|gesamt)summe|razem|celkem"
    "|合計|総計|小計|総数"
)
MAYBE_TOTAL = Phrases("sum|summe|suma|somme|tot|計")  # these are also surnames
CAPACITY = Phrases(
    "(seats? )?(available|remaining|left|unsold|free|empty)( seats?)?"
    "|capacity|allotment|allocation|balance|carried (over|forward)"
    "|brought forward|kontingent|frei(e plätze)?|rest(plätze)?"
    "|kapazität|übertrag|zw\\.? summe|(à )?reporter|report|capacité"
    "|(places )?(disponibles|restantes)|suma y sigue|cupo|(plazas )?libres|capacidad|残席|空席|定員"
)
TAKING_PART = Phrases(
    "travell?ing|flying|attending|going|teilnahme|nimmt teil|reist mit|participe|participation|viaja|参加"
)
LEAD_NAME = Phrases("lead*|head|main|booker|titulaire|responsable|anmelder|haupt*|titular|代表")


_MEANINGS = {
    squeezed(header): (field, rank)
    for field, (_, headers) in reversed(FIELDS.items())
    for rank, header in reversed(list(enumerate(headers.split("|"))))
    if header
}


@lru_cache(maxsize=10_000)
def recognise(header: str) -> tuple[str, int] | None:
    """The field that a header names, and how unlikely a name for it that is."""
    if len(header) > 80:
        return None
    return _MEANINGS.get(squeezed(header)) or _MEANINGS.get(squeezed(_unbracketed(header)))


def says_just_paid(header: str) -> bool:
    """Whether a header such as "Paid" or "Paid (EUR)" leaves it open what was paid for."""
    return squeezed(_unbracketed(header)) in map(squeezed, _JUST_PAID.split("|"))


def _unbracketed(header: str) -> str:
    return re.sub(r"[(\[（].*", "", header)


def hinted_fields(header: str) -> list[str]:
    """The fields that some word of a header suggests, likeliest first."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header)
    if len(header) > 80 or UNRELATED.within(spaced):
        return [field for field in AGE_FIELDS if len(header) <= 80 and _HINTS[field].within(spaced)]
    return [field for field, hints in _HINTS.items() if hints.within(spaced)]


def without_number(header: str) -> str:
    """The header of "Name 2" or "SSR1", less its number."""
    return " ".join(re.sub(r"[0-9]+", " ", plain(header)).split())
