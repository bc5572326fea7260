"""What is taken out of the Linux bundle changes no plan, and no order of names."""

import ctypes
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import PySide6
import pytest

import slimming
from seatdesk.paths import cbc_library

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or not shutil.which("gcc"), reason="only the Linux bundle is slimmed, with gcc"
)

ALL_THAT_QT_ASKS_OF_ICU = """
from PySide6.QtCore import QCollator, QDateTime, QLocale, QStringDecoder
names = "Öz Oz Zoë Åsa Çelik Chen ñu nz Işık İnan Łoś やま ヤマ 山田 佐藤 김 Иван Ωμέγα סער عمر สม f10 f9".split()
for locale in QLocale.matchingLocales(QLocale.AnyLanguage, QLocale.AnyScript, QLocale.AnyCountry):
    collator = QCollator(locale)
    collator.setNumericMode(True)
    print(ascii([sorted(names, key=collator.sortKey), locale.toUpper("iß"), locale.toLower("Iİ")]))
print([QStringDecoder(name).isValid() for name in ("Shift_JIS", "windows-1251", "GB18030")])
print(QLocale("ja").toString(QDateTime.fromSecsSinceEpoch(0), QLocale.ShortFormat).encode())
print(*{line.split()[-1] for line in open("/proc/self/maps") if "libicudata" in line})
"""


def factorised_and_solved(library, matrix):
    size, one, info = ctypes.byref(ctypes.c_int(len(matrix))), ctypes.byref(ctypes.c_int(1)), ctypes.c_int(-1)
    factors, pivots, sides = matrix.copy(), np.zeros(len(matrix), np.int32), np.ones((2, len(matrix)))
    library.dgetrf_(size, size, factors.ctypes, size, pivots.ctypes, ctypes.byref(info))
    for way, side in zip((b"N", b"T"), sides, strict=True):
        library.dgetrs_(
            way, size, one, factors.ctypes, size, pivots.ctypes, side.ctypes, size, ctypes.byref(info)
        )
    return factors.tobytes(), pivots.tobytes(), sides.tobytes(), info.value


def test_numpy_gives_cbc_the_very_numbers_that_its_own_openblas_does(tmp_path):
    forwarder = tmp_path / "libforwarder.so"
    slimming.forward_lapack(forwarder, next(Path(np.__file__).parents[1].glob("numpy.libs/*openblas*")))
    own, forwarded = ctypes.CDLL(cbc_library().with_name("libopenblas.so.0")), ctypes.CDLL(forwarder)
    chance = np.random.default_rng(0)
    for size in range(8, 100, 7):  # from 100 on, the number of threads counts too
        matrix = chance.integers(-1, 2, (size, size)).astype(float)
        assert factorised_and_solved(forwarded, matrix) == factorised_and_solved(own, matrix)


def test_qt_sorts_alike_in_every_locale_with_the_trimmed_data(tmp_path):
    whole = next(Path(PySide6.__file__).parent.glob("Qt/lib/libicudata.so.*"))
    trimmed = Path(shutil.copy(whole, tmp_path))
    slimming.trim_icu_data(trimmed)
    assert trimmed.stat().st_size < whole.stat().st_size / 2

    def answers(library):
        command = [sys.executable, "-c", ALL_THAT_QT_ASKS_OF_ICU]
        *lines, loaded = subprocess.check_output(
            command, env=os.environ | {"LD_PRELOAD": str(library)}, text=True
        ).splitlines()
        assert Path(loaded).samefile(library)
        return lines

    expected = answers(whole)
    assert len(set(expected)) > 10 and answers(trimmed) == expected
