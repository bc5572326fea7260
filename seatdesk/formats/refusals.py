"""Files that Seatdesk knows by name and does not read. Taken for a table, they would give nonsense passengers."""

import re

_WHAT_TO_DO = "Ask for the passenger list as a spreadsheet, or as a PNL or PRL"
_PICTURE = "this is a picture, not a list or a layout"
_BY_FIRST_BYTES = {
    b"%PDF": "this is a PDF; copy its table and paste it, or ask for the list as a spreadsheet or a PNL",
    b"\x89PNG": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
    b"{\\rtf": "this is a Rich Text document; copy its table and paste it",
}
_MESSAGES = {
    "SOM": "seats occupied",
    "SPM": "seats protected",
    "PSM": "passenger service",
    "PTM": "passenger transfer",
    "PIL": "passenger information list",
    "PAL": "passenger assistance list",
    "CAL": "change of assistance list",
    "PFS": "passenger final sales",
    "FTL": "frequent traveller list",
    "ETL": "electronic ticket list",
    "TPM": "teletype passenger manifest",
    "RQL": "request for a list",
    "LDM": "load",
    "CPM": "container and pallet",
    "UCM": "container control",
    "MVT": "movement",
    "MVA": "movement",
    "DIV": "diversion",
    "ASM": "schedule",
    "SSM": "schedule",
    "BSM": "baggage source",
    "BTM": "baggage transfer",
    "BPM": "baggage processed",
    "BUM": "baggage unload",
    "FFM": "cargo manifest",
}
_TYPE_LINE = re.compile(r"(?mi)^[ \t\x01-\x03]*(?P<type>[A-Z]{3})(?:/[0-9]+)?[ \t]*\n\s*(?P<next>.*)")
_FLIGHT_LINE = re.compile(r"(?i)[A-Z0-9]{2}[A-Z]? ?[0-9]{1,4}[A-Z]?/[0-9]{1,2}")
_AFTER_TYPE = re.compile(
    r"\.[A-Z]/|(UTC|LT)$|[0-9]/[A-Z0-9]{2}"
)  # as baggage, schedule and cargo messages go on
_EDIFACT = re.compile(r"(?m)^[\s\x01-\x03]*(UNA[:+.? *]{5}|UN[BH]\+)")
_EDIFACT_TYPE = re.compile(r"UNH\+[^+]*\+(?P<type>[A-Z]{6})")
_XML = re.compile(r"\s*(?:<\?xml.*?\?>\s*)?(?:<[?!].*?>\s*)*<(?P<root>[\w:.-]+)[^<>]*>", re.DOTALL)
_HEAD_LENGTH = 2000


def binary_refusal(data: bytes) -> str:
    """Why a file that starts like this is no list; empty if it may be one."""
    return next((cause for start, cause in _BY_FIRST_BYTES.items() if data.startswith(start)), "")


def text_refusal(text: str) -> str:
    """Why this text is no list, and what to do; empty if it may be one."""
    head = text[:_HEAD_LENGTH]
    if _EDIFACT.search(head):
        kind = _EDIFACT_TYPE.search(head)
        name = f"EDIFACT {kind['type']}" if kind else "EDIFACT"
        return f"this is an {name} message, which Seatdesk does not read. {_WHAT_TO_DO}"
    if name := _message_type(head):
        meaning = f" ({_MESSAGES[name]})" if name in _MESSAGES else ""
        return f"this is an airline message of the type {name}{meaning}, not a name list. {_WHAT_TO_DO}"
    if (xml := _XML.match(head)) and (
        head.lstrip().startswith("<?") or f"</{xml['root']}>" == text.rstrip()[-len(xml["root"]) - 3 :]
    ):
        if "office:spreadsheet" in head or xml["root"] == "office:document":
            return "this is a spreadsheet saved as XML; open it and save it as .xlsx or .csv"
        return f"this is XML ({xml['root']}), which Seatdesk does not read. {_WHAT_TO_DO}"
    return ""


def _message_type(head: str) -> str:
    for found in _TYPE_LINE.finditer(head):
        name = found["type"].upper()
        if _FLIGHT_LINE.match(found["next"]) or (name in _MESSAGES and _AFTER_TYPE.match(found["next"])):
            return name
    return ""
