"""The installer under Wine, mostly with small stand-ins for the bundle.

It needs root and Wine, so pytest runs this file only when it is named.
"""

import hashlib
import json
import os
import shutil
import subprocess

import pytest

import installer
import wine
from host import DIST, WINDOWS_BUNDLE
from seatdesk.examples import EXAMPLES
from seatdesk.version import __version__
from tests.flights import DATA

RELEASED = os.environ.get("SEATDESK_RELEASED_INSTALLER")
STORED = DATA / "stored"
APPS_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Seatdesk"
PROGRAMS = {"seatdesk.exe", "seatdesk-window.exe", "uninstall.exe"}


class Workstation:
    def __init__(self, folder):
        self._folder, self._drive = folder, wine.prepare(folder / "drive")
        self.locale = "C"
        self.c = self._drive / "drive_c"
        self.usual = next(self.c.glob("users/*/AppData/Local")) / "Programs" / "Seatdesk"

    def command(self, *words):
        return wine.in_system(
            self._drive, "env", "-u", "DISPLAY", f"LC_ALL={self.locale}.UTF-8", "wine", *words
        )

    def run(self, *words):
        return subprocess.call(self.command(*words), stdin=subprocess.DEVNULL, timeout=120)

    def install(self, version, *options):
        """A version whose programs are Wine's cmd.exe, and which has one file that no other version has."""
        bundle, setup = self._folder / version, self._folder / f"{version}.exe"
        (bundle / "_internal" / version).mkdir(parents=True, exist_ok=True)
        (bundle / "_internal" / version / "library").touch()
        for name in ("seatdesk.exe", "seatdesk-window.exe"):
            shutil.copy(self.c / "windows" / "system32" / "cmd.exe", bundle / name)
        assert installer.compile_installer(installer.find_compiler(), bundle, version, setup) == 0
        return self.run(setup, "/S", *options)

    def seatdesk(self, *words):
        """What the installed command prints. Exit 1 only means that a flight has exceptions."""
        command = self.command(self.usual / "seatdesk.exe", *words)
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120)
        assert done.returncode in (0, 1) and done.stdout, done.stderr
        return done.stdout

    def registry(self, key):
        return subprocess.run(self.command("reg", "query", key, "/s"), capture_output=True).stdout.decode(
            "cp437"
        )

    def wait_until_idle(self):
        subprocess.run(wine.in_system(self._drive, "wineserver", "--wait"), check=True, timeout=120)

    def shortcuts(self):
        return list(self.c.glob("users/*/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Seatdesk.lnk"))


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def contents(folder):
    return {name: hashlib.sha256((folder / name).read_bytes()).digest() for name in files_in(folder)}


@pytest.fixture
def workstation(tmp_path):
    workstation = Workstation(tmp_path)
    assert workstation.install("1.0.0") == 0
    yield workstation
    workstation.wait_until_idle()
    shutil.rmtree(tmp_path)  # a drive is large


def test_an_upgrade_and_an_uninstall_touch_only_their_own_files(workstation):
    folder, own = workstation.usual, {"flight.seatdesk", "_internal/list.csv"}
    for name in own:
        (folder / name).touch()
    assert workstation.install("1.1.0") == 0
    assert files_in(folder) == PROGRAMS | own | {"_internal/1.1.0/library"}
    assert "1.1.0" in workstation.registry(APPS_KEY) and workstation.shortcuts()
    assert "Seatdesk.Flight" in workstation.registry(r"HKCU\Software\Classes\.seatdesk")
    assert 'seatdesk-window.exe" "%1"' in workstation.registry(r"HKCU\Software\Classes\Seatdesk.Flight")

    workstation.run(folder / "uninstall.exe", "/S")
    workstation.wait_until_idle()
    assert files_in(folder) == own and not workstation.shortcuts()
    assert "seatdesk" not in workstation.registry(r"HKCU\Software").lower()


def test_a_running_program_or_an_unusable_folder_changes_nothing(workstation):
    before = files_in(workstation.usual)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(workstation.command(workstation.usual / "seatdesk-window.exe"), **pipes) as program:
        os.read(program.stdout.fileno(), 1)
        assert workstation.install("1.1.0") == 3
        program.communicate(b"exit\r\n")
    assert workstation.install("1.1.0", r"/D=Z:\proc\Seatdesk") == 2  # not even root can write there
    assert files_in(workstation.usual) == before


def test_a_new_folder_takes_the_place_of_the_old_and_is_remembered(workstation):
    assert (
        workstation.install("1.1.0", r"/D=C:\Vols", "d'été") == 0
    )  # NSIS takes the rest of the line, unquoted
    assert workstation.install("1.2.0") == 0
    assert files_in(workstation.c / "Vols d'été") == PROGRAMS | {"_internal/1.2.0/library"}
    assert not workstation.usual.exists()


@pytest.mark.parametrize(
    ("locale", "name"),
    [("de_AT", "Seatdesk-Flug"), ("es_MX", "Vuelo de Seatdesk"), ("it_IT", "Seatdesk flight")],
)
def test_it_speaks_the_language_of_windows(workstation, locale, name):
    workstation.wait_until_idle()
    workstation.locale = locale
    assert workstation.install("1.1.0") == 0
    assert name in workstation.registry(r"HKCU\Software\Classes\Seatdesk.Flight")


@pytest.mark.skipif(not RELEASED, reason="SEATDESK_RELEASED_INSTALLER names no earlier installer")
def test_the_built_installer_upgrades_a_released_one_and_keeps_the_users_files(workstation, monkeypatch):
    monkeypatch.delenv("SEATDESK_HOME")
    folder, home = workstation.usual, workstation.usual.parents[2] / "Roaming" / "Seatdesk"
    assert workstation.run(RELEASED, "/S") == 0
    assert __version__ not in workstation.seatdesk("--version")
    (home / "layouts").mkdir(parents=True)
    shutil.copy(STORED / "settings-1.ini", home / "settings.ini")
    shutil.copy(STORED / "policy-2.toml", home / "policy.toml")
    shutil.copy(STORED / "layout-2.toml", home / "layouts" / "ours.toml")
    for flight in STORED.glob("flight-[12]*"):
        shutil.copy(flight, home)
    example = next(folder.rglob(EXAMPLES[0].path.name))
    workstation.seatdesk("allocate", example, "--layout", "a320", "--out", home / "seated.seatdesk")

    def seats():
        answers = (
            workstation.seatdesk("check", flight, "--json") for flight in sorted(home.glob("*.seatdesk"))
        )
        return [json.loads(answer)["seats"] for answer in answers]

    own, seated = contents(home), seats()
    assert workstation.run(DIST / f"seatdesk-{__version__}-setup.exe", "/S") == 0
    assert contents(folder).keys() - contents(WINDOWS_BUNDLE).keys() == {"uninstall.exe"}
    assert contents(WINDOWS_BUNDLE).items() <= contents(folder).items()
    assert __version__ in workstation.seatdesk("--version") and __version__ in workstation.registry(APPS_KEY)
    assert seats() == seated and all(seated)
    assert "Stored layout 2" in workstation.seatdesk("layouts")
    assert json.loads(
        workstation.seatdesk("allocate", home / "seated.seatdesk", "--policy", home / "policy.toml", "--json")
    )["seats"]
    assert json.loads(workstation.seatdesk("self-test", "--json"))["ok"]
    assert contents(home) == own
