"""One known flight, written out as offices write their lists. All names are invented."""

import csv
import html
import io
import random
import zipfile
from dataclasses import dataclass, field
from datetime import date

import openpyxl
import xlwt
from openpyxl.styles import Font

TODAY = date(2026, 6, 15)


@dataclass(frozen=True)
class Traveller:
    booking: str
    surname: str
    given: str
    sex: str
    born: date
    need: str = ""

    @property
    def age(self):
        return TODAY.year - self.born.year - (self.born.timetuple()[1:3] > TODAY.timetuple()[1:3])

    @property
    def type(self):
        return "infant" if self.age < 2 else "child" if self.age < 12 else "adult"


FLIGHT = [
    Traveller("QK71AB", "Marsh", "Owen", "M", date(1985, 4, 23)),
    Traveller("QK71AB", "Marsh", "Tilda", "F", date(1987, 11, 2)),
    Traveller("QK71AB", "Marsh", "Finn", "M", date(2019, 6, 19)),
    Traveller("QK71AB", "Marsh", "Bea", "F", date(2025, 9, 14)),
    Traveller("ZR20CD", "Child", "Julia", "F", date(1961, 1, 30), "WCHR"),
    Traveller("HH33EF", "Ibáñez", "Noa", "F", date(1994, 3, 5)),
    Traveller("HH33EF", "Kind", "Jonas", "M", date(1992, 12, 25), "DEAF"),
    Traveller("PL58GH", "Dubois", "Hélène", "F", date(1979, 7, 8), "BLND"),
    Traveller("PL58GH", "Dubois", "Zoé", "F", date(2017, 2, 27)),
    Traveller("TT09JK", "Sum", "Wei", "M", date(2001, 10, 10)),
    Traveller("MW44LM", "Schäfer", "Greta", "F", date(1990, 5, 17), "PREG"),
    Traveller("MW44LM", "Schäfer", "Ole", "M", date(2022, 8, 21)),
    Traveller("BC62NP", "Quist", "Bo", "M", date(1948, 2, 14), "WCHR"),
    Traveller("BC62NP", "Quist", "Alma", "F", date(1950, 9, 29)),
]
NOT_FLYING = Traveller("XY13RS", "Roth", "Ugo", "M", date(1970, 3, 31))

# By language: English, French, German, Spanish and Japanese.
WORDS = {
    "booking": (
        "PNR Ref|Booking no.",
        "Dossier|Réf. réservation",
        "Buchungs-Nr.|Vorgang",
        "Localizador|Nº reserva",
        "予約番号",
    ),
    "name": (
        "Passenger name|Guest",
        "Nom du passager|Voyageur",
        "Teilnehmer|Name",
        "Pasajero|Nombre completo",
        "氏名",
    ),
    "surname": ("Last Name", "Nom de famille", "Nachname", "Apellidos", "姓"),
    "given": ("First name", "Prénom", "Vorname", "Nombre", "名"),
    "title": ("Title|Pax cat.", "Civilité|Catégorie", "Anrede|Art", "Tratamiento|Tipo pax", "区分"),
    "born": (
        "D.O.B.|Birthdate",
        "Né(e) le|Date naiss.",
        "Geb.-Datum|geboren am",
        "F. nacimiento",
        "生年月日",
    ),
    "age": ("Age on travel", "Âge au départ", "Alter", "Edad", "年齢"),
    "remarks": ("Remarks|Special needs", "Observations", "Bemerkung|Sonderwünsche", "Comentarios", "備考"),
    "status": ("Bkg status", "Statut", "Status", "Estado", "状態"),
    "hotel": ("Hotel", "Hôtel", "Unterkunft", "Hotel", "ホテル"),
    "adult M": ("Mr|MR|Mr.", "M.|Monsieur", "Herr", "Sr.|Señor", "大人"),
    "adult F": ("Mrs|MS|Miss", "Mme|Mlle", "Frau", "Sra.|Srta.", "大人"),
    "child": ("CHD|Child|Chld", "Enfant|ENF", "Kind", "Niño|Menor", "小児|子供"),
    "infant": ("INF|Infant", "Bébé", "Baby|Kleinkind", "Bebé", "幼児"),
    "WCHR": (
        "wheelchair please|WCHR|uses a wheel chair",
        "fauteuil roulant|PMR",
        "Rollstuhl|Rollstuhlfahrer",
        "silla de ruedas",
        "車椅子利用",
    ),
    "DEAF": ("hard of hearing|DEAF", "malentendant", "gehörlos", "sordo", "聴覚障害"),
    "BLND": ("visually impaired|blind", "non-voyante", "sehbehindert", "ciega", "視覚障がい"),
    "PREG": ("28 weeks pregnant", "enceinte", "schwanger (SSW 28)", "embarazada", "妊娠中"),
    "nothing": (
        "no wheelchair needed|veggie|golf bag",
        "pas de fauteuil roulant",
        "kein Rollstuhl|Sportgepäck",
        "no necesita silla de ruedas",
        "車椅子不要",
    ),
    "confirmed": ("OK|Confirmed", "Confirmé", "bestätigt", "Confirmado", "確定"),
    "cancelled": ("CXL|Cancelled|No show", "Annulé", "storniert|Storno", "Anulado", "キャンセル"),
    "total": ("Total|TOTAL PAX|Subtotal", "Total général", "Gesamt|Summe", "Total pasajeros", "合計"),
    "years": (" yrs|y", " ans", " Jahre| J.", " años", "歳"),
    "months": (" months|m", " mois", " Monate", " meses", "ヶ月"),
    "date": (
        "%d/%m/%Y|%d%b%y|%b %d, %Y|%m/%d/%Y",
        "%d/%m/%Y|%d-%m-%Y",
        "%d.%m.%Y|%d.%m.%y",
        "%d/%m/%Y|%Y-%m-%d",
        "%Y/%m/%d|%Y%m%d",
    ),
}


@dataclass
class Sheet:
    rows: list[list[str]] = field(default_factory=list)
    struck: set[int] = field(default_factory=set)
    hidden: set[int] = field(default_factory=set)


class Clerk:
    """Settles on a style from a seed, and keeps to it for a whole list."""

    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        language = chance.randrange(5)
        self.words = {key: chance.choice(options[language].split("|")) for key, options in WORDS.items()}
        self.saver = chance.choice([as_csv, as_csv, as_xlsx, as_xls, as_ods, as_html, as_screen])
        has_marks = self.saver not in (as_csv, as_screen)
        self.ages_in = chance.choice(["title", "born", "age", "name", "codes"])
        self.cancels_by = chance.choice(["status", "remarks", *["struck", "hidden"] * has_marks])
        self.fills_down = chance.random() < 0.4
        self.columns = ["booking", *chance.choice([["name"], ["surname", "given"]]), "remarks"]
        self.columns += [
            key for key in (self.ages_in, self.cancels_by) if key in ("title", "born", "age", "status")
        ]
        self.columns += ["hotel"] * (chance.random() < 0.4)
        chance.shuffle(self.columns)
        by_values = [key for key in self.columns if key in ("title", "status", "remarks", "booking")]
        self.words[chance.choice(by_values) if chance.random() < 0.3 else ""] = "Zz"

    def write(self):
        chance, sheet = self.chance, Sheet()
        if chance.random() < 0.5:
            sheet.rows += [["Sun Tours, summer programme"], []]
        sheet.rows.append([self.words[key] for key in self.columns])
        leaves_at, last = chance.choice([4, 5, 9, 12]), None
        for position, traveller in enumerate(FLIGHT):
            if position == leaves_at:
                getattr(sheet, self.cancels_by, set()).add(len(sheet.rows))
                sheet.rows.append(self._row(NOT_FLYING, first=True))
            sheet.rows.append(self._row(traveller, first=traveller.booking != last))
            last = traveller.booking
        if chance.random() < 0.6:
            sheet.rows += [[]] * chance.randrange(2) + [[self.words["total"], str(len(FLIGHT))]]
        return self.saver(sheet, chance)

    def _row(self, traveller, first):
        words, gone = self.words, traveller is NOT_FLYING
        title = words.get(traveller.type) or words[f"adult {traveller.sex}"]
        mark = f" ({title})" * (self.ages_in == "name" and traveller.type != "adult")
        code = {"child": "CHLD", "infant": "INF"}.get(traveller.type, "") * (self.ages_in == "codes")
        remark = (
            words[traveller.need]
            if traveller.need
            else words["nothing"] * (traveller.given in ("Noa", "Alma"))
        )
        cells = {
            "booking": traveller.booking * (first or not self.fills_down),
            "name": f"{traveller.surname} {traveller.given}{mark}",
            "surname": traveller.surname,
            "given": traveller.given + mark,
            "title": title,
            "born": traveller.born.strftime(words["date"]),
            "age": f"{traveller.age}{words['years']}" if traveller.age else f"9{words['months']}",
            "remarks": words["cancelled"] if gone and self.cancels_by == "remarks" else code or remark,
            "status": words["cancelled" if gone else "confirmed"],
            "hotel": "Kids Club Resort" if traveller.surname == "Marsh" else "Blind River Inn",
        }
        return [cells[key] for key in self.columns]


def as_csv(sheet, chance):
    text = io.StringIO()
    csv.writer(text, delimiter=chance.choice(",;\t")).writerows(sheet.rows)
    return text.getvalue().encode(chance.choice(["utf-8", "utf-8-sig", "utf-16"]))


def as_screen(sheet, chance):
    def width(text):
        return sum(1 + (ord(char) > 0x2FFF) for char in text)

    table = [row for row in sheet.rows if len(row) > 1]
    widths = [max(width(row[at]) for row in table if at < len(row)) + 2 for at in range(len(table[0]))]
    lines = (
        "".join(cell + " " * (room - width(cell)) for cell, room in zip(row, widths, strict=False))
        for row in sheet.rows
    )
    return "\r\n".join(line.rstrip() for line in lines).encode()


def as_html(sheet, chance=None):
    def row(number, cells):
        style = ' style="display:none"' * (number in sheet.hidden) + ' class="gone"' * (
            number in sheet.struck
        )
        return f"<tr{style}>" + "".join(f"<td>{html.escape(cell) or '&nbsp;'}</td>" for cell in cells or [""])

    rows = "\n".join(row(number, cells) for number, cells in enumerate(sheet.rows))
    return (
        f"<html><style>.gone {{text-decoration: line-through}}</style><table>{rows}</table></html>".encode()
    )


def as_xlsx(sheet, chance=None):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for number, cells in enumerate(sheet.rows):
        book.active.row_dimensions[number + 1].hidden = number in sheet.hidden
        for position, text in enumerate(cells):
            book.active.cell(number + 1, position + 1, text or None).font = Font(
                strike=number in sheet.struck
            )
    book.save(output)
    return output.getvalue()


def as_xls(sheet, chance=None):
    book, output = xlwt.Workbook(encoding="utf-8"), io.BytesIO()
    page, styles = book.add_sheet("List"), (xlwt.easyxf(), xlwt.easyxf("font: struck_out on"))
    for number, cells in enumerate(sheet.rows):
        page.row(number).hidden = number in sheet.hidden
        for position, text in enumerate(cells):
            page.write(number, position, text, styles[number in sheet.struck])
    book.save(output)
    return output.getvalue()


def as_ods(sheet, chance=None):
    def row(number, cells):
        style = ' table:style-name="gone"' * (number in sheet.struck)
        texts = "".join(
            f"<table:table-cell{style}><text:p>{html.escape(cell)}</text:p></table:table-cell>"
            for cell in cells
        )
        hidden = ' table:visibility="filter"' * (number in sheet.hidden)
        return (
            f"<table:table-row{hidden}>{texts}<table:table-cell "
            'table:number-columns-repeated="16000"/></table:table-row>'
        )

    names = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"'
        for n in ("office", "table", "text", "style")
    )
    content = (
        f'<office:document-content {names}><style:style style:name="gone">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style><table:table table:name="List">'
        + "".join(row(number, cells) for number, cells in enumerate(sheet.rows))
        + '<table:table-row table:number-rows-repeated="1048000"/></table:table></office:document-content>'
    )
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("content.xml", content)
    return output.getvalue()
