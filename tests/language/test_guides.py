"""Each translated guide was made from today's English one, and has all of its parts."""

import hashlib
import re

import pytest

from seatdesk.languages import languages
from seatdesk.paths import bundled


def guide(name):
    return bundled("docs", "guide", f"{name}.md").read_text(encoding="utf-8")


def outline(text):
    """The headings' marks, the steps, the table rows and the pictures, in order."""
    return re.findall(r"(?m)^#+|^\d\.|^\||[\w-]+\.png", text)


@pytest.mark.parametrize("code", [code for code in languages() if code != "en"])
def test_a_guide_is_current_and_whole(code):
    english, translated = guide("README"), guide(code)
    fingerprint = hashlib.sha256(english.encode()).hexdigest()[:12]
    assert translated.splitlines()[-1] == f"<!-- {fingerprint} -->"
    assert outline(translated) == outline(english)
