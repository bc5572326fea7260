"""Takes out of the Linux bundle some 60 MB that nothing in it can use."""

import os
import re
import struct
import tempfile
from pathlib import Path

from host import ROOT, require

# Qt asks ICU to sort, to change case and to decode text. The rest serves other programs, or names time zones.
_UNUSED_ICU_DATA = re.compile(
    r"(brkitr|curr|lang|rbnf|region|translit|unit|zone)/.*|[a-z]{2,3}(_[A-Z0-9_]\w*)?\.res|unames\.icu|.*\.(spp|cfu)"
)
_ICU_SOURCE = """.section .rodata
.balign 16
.globl {symbol}
.type {symbol}, STT_OBJECT
{symbol}: .incbin "{file}"
.size {symbol}, . - {symbol}
"""
_ICU_MARK, _ICU_MARK_OFFSET, _ICU_ALIGNMENT = b"CmnD", 12, 16
_WITH_SYMBOLS = ("libpython*", "python*/lib-dynload/*.so", "numpy/**/*.so", "PySide6/Qt/lib/libicu[iu]*")


def slim(folder: Path) -> None:
    """`folder` is the bundle's _internal."""
    cbc = folder / "seatdesk" / "data" / "cbc"
    for name in ("libgfortran.so.5", "libquadmath.so.0"):  # only CBC's OpenBLAS loads them
        (cbc / name).unlink(missing_ok=True)
    forward_lapack(cbc / "libopenblas.so.0", next(folder.glob("numpy.libs/libscipy_openblas64_*")))
    trim_icu_data(next(folder.glob("PySide6/Qt/lib/libicudata.so.*")))
    require(
        "strip", "--strip-unneeded", *(path for pattern in _WITH_SYMBOLS for path in folder.glob(pattern))
    )


def forward_lapack(library: Path, numpy_openblas: Path) -> None:
    """Write a library that hands CBC's calls to NumPy's OpenBLAS."""
    search = f"-Wl,-rpath,$ORIGIN/{os.path.relpath(numpy_openblas.parent, library.parent)}"
    _compile(library, "-O2", ROOT / "packaging" / "lapack.c", numpy_openblas, search)


def trim_icu_data(library: Path) -> None:
    """Rewrite ICU's data library, which holds one table of named items and no code."""
    header, items = _read_icu_table(library.read_bytes())
    kept = {
        name: item for name, item in items.items() if not _UNUSED_ICU_DATA.fullmatch(name.split("/", 1)[1])
    }
    with tempfile.TemporaryDirectory() as scratch:
        table, source = Path(scratch, "table"), Path(scratch, "table.s")
        table.write_bytes(header + _icu_table(kept))
        source.write_text(_ICU_SOURCE.format(symbol=f"icudt{library.suffix[1:]}_dat", file=table))
        _compile(library, "-nostdlib", source)


def _read_icu_table(content: bytes) -> tuple[bytes, dict[str, bytes]]:
    start = content.index(_ICU_MARK) - _ICU_MARK_OFFSET
    (header_length,) = struct.unpack_from("<H", content, start)
    table = content[start + header_length :]
    (count,) = struct.unpack_from("<I", table)
    offsets = struct.unpack_from(f"<{2 * count}I", table, 4)
    names = (table[offset : table.index(0, offset)].decode() for offset in offsets[::2])
    items = map(slice, offsets[1::2], (*offsets[3::2], None))
    return content[start : start + header_length], {
        name: table[item] for name, item in zip(names, items, strict=True)
    }


def _icu_table(items: dict[str, bytes]) -> bytes:
    """A count, where each name and item starts, the names, and the items."""
    table = bytearray(struct.pack("<I", len(items)) + bytes(8 * len(items)))
    for index, name in enumerate(items):
        struct.pack_into("<I", table, 4 + 8 * index, len(table))
        table += name.encode() + b"\0"
    for index, item in enumerate(items.values()):
        table += bytes(-len(table) % _ICU_ALIGNMENT)
        struct.pack_into("<I", table, 8 + 8 * index, len(table))
        table += item
    return bytes(table)


def _compile(library: Path, *arguments: object) -> None:
    require(
        "gcc", "-shared", "-fPIC", f"-Wl,-soname,{library.name},-z,noexecstack", "-o", library, *arguments
    )
