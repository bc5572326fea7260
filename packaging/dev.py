#!/usr/bin/env python3
"""Run, test or bundle Seatdesk from a checkout. It makes its own environment in .venv.

python3 packaging/dev.py run [ARGUMENTS]        open the window, or pass the arguments to seatdesk
python3 packaging/dev.py test [ARGUMENTS]       run the tests; arguments go to pytest
python3 packaging/dev.py lint                   ruff, mypy and the import rules
python3 packaging/dev.py benchmark [ARGUMENTS]  time the solver and the window
python3 packaging/dev.py referee [ARGUMENTS]    judge held-seat flights by an independent exact model
python3 packaging/dev.py languages              bring the translations' catalogues up to the source
python3 packaging/dev.py bundle                 build the standalone program in dist/

On Debian, as root, `test --windows` and `bundle --windows` do the same with Windows Python under Wine.
`--python-zip FILE` then names your own copy of Python 3.11's embeddable package, and
SEATDESK_WINDOWS_CACHE the folder that keeps Wine and Python between runs.
"""

import argparse
import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

import installer
import wine
from host import ROOT, install_packages, missing_for_venv, quietly, tell
from pins import pinned

VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")

# What Qt loads from the system, and the Debian or Ubuntu package that holds it.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
}


def can_load(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_packages() -> list[str]:
    return [
        package for library, package in QT_LIBRARIES.items() if not can_load(library)
    ] + missing_for_venv()


def make_environment() -> None:
    tell("Making the environment in .venv")
    if not quietly(sys.executable, "-m", "venv", "--clear", VENV):
        sys.exit("The environment could not be made.")


def prepare(pins: str) -> None:
    if sys.platform == "linux":
        install_packages(missing_packages())
    inputs = [*sorted((ROOT / "packaging").glob("requirements*.txt")), ROOT / "pyproject.toml"]
    wanted = hashlib.sha256(bytes(ROOT) + b"".join(path.read_bytes() for path in inputs)).hexdigest()
    stamp = VENV / f"{pins}.installed"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    if not shutil.which("pip", path=PROGRAMS):
        make_environment()
    tell("Installing the pinned packages. The first time, this takes a minute or two.")
    pip = (PROGRAMS / "python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    if not (
        quietly(*pip, *pinned(pins, windows=os.name == "nt"))
        and quietly(*pip, "--no-deps", "--no-build-isolation", "-e", ROOT)
    ):
        sys.exit("The packages could not be installed.")
    stamp.write_text(wanted)


def in_project(*commands: list[str]) -> int:
    prepare("requirements-dev.txt")
    # Tests and benchmarks start Seatdesk hundreds of times, and would compile all of it each time.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    return max(
        subprocess.call([str(PROGRAMS / program), *arguments], cwd=ROOT) != 0
        for program, *arguments in commands
    )


def windows_options(arguments: Sequence[str]) -> tuple[argparse.Namespace, list[str]]:
    """Whether to work under Wine and with which Python, and the other arguments."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--windows", action="store_true")
    parser.add_argument("--python-zip", type=Path)
    options, others = parser.parse_known_args(arguments)
    options.under_wine = options.windows and os.name != "nt"
    return options, others


def test(arguments: Sequence[str]) -> int:
    options, for_pytest = windows_options(arguments)
    if options.under_wine:
        end_a_hang = ("-o", "faulthandler_timeout=300", "-o", "faulthandler_exit_on_timeout=true")
        return wine.run_python(["-m", "pytest", *end_a_hang, *for_pytest], options.python_zip)
    return in_project(["python", "-m", "pytest", "--numprocesses=auto", *for_pytest])


def bundle(arguments: Sequence[str]) -> int:
    options, unknown = windows_options(arguments)
    if unknown:
        sys.exit(f"bundle does not take {' '.join(unknown)}")
    script = str(Path("packaging", "bundle.py"))
    if not options.windows and os.name != "nt":
        if not (shutil.which("gcc") and shutil.which("objdump")):  # PyInstaller reads libraries with objdump
            install_packages(["binutils", "gcc", "libc6-dev"])
        return in_project(["python", script])
    compiler = installer.find_compiler()
    if options.under_wine:
        return wine.run_python([script], options.python_zip) or installer.build(compiler)
    return in_project(["python", script]) or installer.build(compiler)


def main(command: str = "", *arguments: str) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this is the check that says so)
        sys.exit("Seatdesk needs Python 3.11 or later.")
    if command == "run":
        prepare("requirements.txt")
        environment = os.environ | {"SEATDESK_COMMAND": f"python3 {sys.argv[0]} run"}
        return subprocess.call(
            [str(PROGRAMS / "python"), "-P", "-m", "seatdesk", *arguments], env=environment
        )
    if command == "test":
        return test(arguments)
    if command == "lint":
        return in_project(
            ["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"]
        )
    if command == "referee":
        return in_project(["python", "-m", "tests.benchmarks.held", *arguments])
    if command == "languages":
        return in_project(["python", "-m", "tests.language.update"])
    if command == "benchmark":
        return in_project(["python", "-m", "tests.benchmarks", *arguments])
    if command == "bundle":
        return bundle(arguments)
    tell(__doc__)
    return 0 if command in ("-h", "--help") else 2


if __name__ == "__main__":
    try:
        sys.exit(int(main(*sys.argv[1:])))
    except KeyboardInterrupt:
        sys.exit(130)
