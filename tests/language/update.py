"""Gives each catalogue an empty entry for every new text, and drops those whose text has gone."""

import polib

from seatdesk.paths import bundled
from tests.language.pseudo import extracted


def updated(old: polib.POFile) -> polib.POFile:
    forms = int(old.metadata["Plural-Forms"].partition("nplurals=")[2].partition(";")[0])
    known = {(entry.msgctxt, entry.msgid, entry.msgid_plural): entry for entry in old}
    new = polib.POFile(wrapwidth=0)
    new.header, new.metadata = old.header, old.metadata
    keys = ((m.context, *(m.id if m.pluralizable else (m.id, ""))) for m in extracted() if m.id)
    for key in sorted(keys, key=lambda key: (key[1], key[0] or "")):
        context, singular, plural = key
        empty = dict.fromkeys(range(forms if plural else 0), "")
        new.append(
            known.get(key)
            or polib.POEntry(msgctxt=context, msgid=singular, msgid_plural=plural, msgstr_plural=empty)
        )
    return new


if __name__ == "__main__":
    for path in sorted(bundled("resources", "languages").glob("*.po")):
        catalogue = updated(polib.pofile(path.read_text(encoding="utf-8"), wrapwidth=0))
        path.write_text(str(catalogue), encoding="utf-8", newline="\n")
        print(f"{path.name}: {len(catalogue.untranslated_entries())} to translate")
