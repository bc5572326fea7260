"""Builds the Windows installer from the finished bundle, with NSIS."""

import os
import runpy
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path, PureWindowsPath

from host import DIST, ROOT, WINDOWS_BUNDLE, install_packages


def find_compiler() -> str:
    if sys.platform == "linux" and not shutil.which("makensis"):
        install_packages(["nsis"])
    usual_folder = Path(os.environ.get("PROGRAMFILES(X86)", "/"), "NSIS")
    compiler = shutil.which("makensis") or shutil.which("makensis", path=usual_folder)
    return compiler or sys.exit(
        "The installer is built with NSIS 3. Install it, and put makensis on the PATH."
    )


def removal_script(bundle: Path) -> str:
    """Name each file, and remove folders only when empty, so that whatever the user saved there stays."""
    lines = []
    for path in sorted(bundle.rglob("*"), reverse=True):  # a folder comes after what it holds
        name = str(PureWindowsPath(path.relative_to(bundle))).replace("$", "$$")
        lines.append(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{name}"\n')
    return "".join(lines)


def compile_installer(compiler: str, bundle: Path, version: str, output: Path) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        removals = Path(scratch, "removals.nsh")
        removals.write_text(removal_script(bundle), encoding="utf-8-sig")
        definitions = {
            "VERSION": version,
            "BUNDLE_FILES": bundle / "*",
            "REMOVALS": removals,
            "OUTPUT": output,
            # NSIS for Windows makes only 32-bit installers, and the Wine used here runs only 64-bit ones.
            "TARGET": "x86-unicode" if os.name == "nt" else "amd64-unicode",
        }
        options = [f"-D{name}={value}" for name, value in definitions.items()]
        return subprocess.call([compiler, "-V2", "-WX", *options, str(ROOT / "packaging" / "seatdesk.nsi")])


def build(compiler: str) -> int:
    version = runpy.run_path(str(ROOT / "seatdesk" / "version.py"))["__version__"]
    output = DIST / f"seatdesk-{version}-setup.exe"
    if failure := compile_installer(compiler, WINDOWS_BUNDLE, version, output):
        return failure
    print(f"{output}: {output.stat().st_size / 1e6:.0f} MB")
    return 0
