"""Every language has every text, as the source has it today, with its fields."""

import json
import re
from gettext import c2py
from string import Formatter

import polib
import pytest

import seatdesk
from seatdesk.cli import main
from seatdesk.languages import languages
from seatdesk.paths import bundled
from tests.language.pseudo import extracted

CODES = [code for code in languages() if code != "en"]
SHIFT = str(bundled("resources", "examples", "shift-a320.pnl"))


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def has_access_key(text):
    return bool(re.search(r"&\w", text))


def faults(entries: polib.POFile) -> list[tuple[str, str]]:
    wanted = {(m.context, *(m.id if m.pluralizable else (m.id, ""))) for m in extracted() if m.id}
    given = {(e.msgctxt, e.msgid, e.msgid_plural): e for e in entries if e.translated()}
    found = [("missing", key[1]) for key in wanted - given.keys()]
    found += [("stale", e.msgid) for e in entries if (e.msgctxt, e.msgid, e.msgid_plural) not in wanted]
    plural = c2py(entries.metadata["Plural-Forms"].partition("plural=")[2].rstrip(";"))
    for entry in given.values():
        forms = list(entry.msgstr_plural.values()) or [entry.msgstr]
        if entry.msgid_plural and set(entry.msgstr_plural) != set(map(plural, range(200))):
            found.append(("plural", entry.msgid))
        if any(fields(form) != fields(entry.msgid) for form in forms):
            found.append(("field", entry.msgid))
        if any(has_access_key(form) != has_access_key(entry.msgid) for form in forms):
            found.append(("access key", entry.msgid))
    return found


def entries_of(code):
    return polib.pofile(bundled("resources", "languages", f"{code}.po").read_text(encoding="utf-8"))


def test_the_promised_languages_are_there():
    assert {"de", "es", "fr", "ja"} <= set(CODES)


@pytest.mark.parametrize("code", CODES)
def test_a_catalogue_is_whole_and_current(code):
    entries = entries_of(code)
    assert entries.metadata["Language"] == code
    assert faults(entries) == []


def test_each_kind_of_fault_is_found():
    entries = entries_of("de")
    entries.find("Crew sheet").flags.append("fuzzy")
    entries.find("Zoom out").msgid = "Zoom away"
    entries.find("Party {party}").msgstr = "Gruppe"
    entries.find("&File").msgstr = "Datei"
    del entries.find("{count:,} seat").msgstr_plural[1]
    assert sorted(kind for kind, _ in faults(entries)) == [
        "access key",
        "field",
        "missing",
        "missing",
        "plural",
        "stale",
    ]


@pytest.mark.parametrize("code", CODES)
def test_a_language_changes_the_sentences_and_no_key_column_or_message(code, tmp_path, capsys):
    def checked(*language):
        outputs = [tmp_path / f"out.{ending}" for ending in ("pnl", "csv")]
        changes = tmp_path / "changes.csv"
        options = [f"--out={path}" for path in outputs] + [f"--changes={changes}", *language]
        main(["check", SHIFT, "--layout", "a320", "--json", *options])
        data = json.loads(capsys.readouterr().out)
        fixed = list(data), data["measures"], [each["kind"] for each in data["exceptions"]]
        files = [path.read_bytes() for path in outputs], changes.read_bytes().splitlines()[0]
        return (fixed, files), data["exceptions"][0]["message"]

    translated, english = checked("--language", code), checked()
    assert translated[0] == english[0]
    assert translated[1] != english[1]


def test_an_unknown_language_is_refused(capsys):
    assert main(["--language", "de", "layouts"]) == 0
    assert main(["layouts", "--language", "xx"]) == 2
    assert "de, es, fr, ja" in capsys.readouterr().err


@pytest.mark.filterwarnings("ignore::seatdesk.InputWarning")
def test_dates_and_decimals_are_written_as_the_language_does(qapp, drawn, tmp_path):
    flight = seatdesk.read_flight(SHIFT, "a320", date="2026-12-03")
    with seatdesk.language("de"):
        seatdesk.write(flight, tmp_path / "sheet.svg", sheets=["counts"])
    assert any(line.startswith("03.12.2026") for line in drawn)
    assert any(re.search(r"\d,\d\s%", line) for line in drawn)
