"""The installer under Wine, with small stand-ins for the bundle.

It needs root and Wine, so pytest runs this file only when it is named.
"""

import os
import shutil
import subprocess

import pytest

import installer
import wine

APPS_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Seatdesk"
PROGRAMS = {"seatdesk.exe", "seatdesk-window.exe", "uninstall.exe"}


class Workstation:
    def __init__(self, folder):
        self._folder, self._drive = folder, wine.prepare(folder / "drive")
        self.c = self._drive / "drive_c"
        self.usual = next(self.c.glob("users/*/AppData/Local")) / "Programs" / "Seatdesk"

    def command(self, *words):
        return wine.in_system(self._drive, "env", "-u", "DISPLAY", "wine", *words)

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
