#!/usr/bin/env python3
"""Run a Windows program under Wine 10 on Debian, as root.

python3 packaging/wine.py PROGRAM [ARGUMENTS]

The program sees this machine's files as drive Z:, and shows its windows on DISPLAY.
"""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import windows_python
from host import ROOT, install_packages, require, tell

CACHE = Path(
    os.environ.get("SEATDESK_WINDOWS_CACHE") or Path.home() / ".cache" / "seatdesk-windows"
).resolve()

# Debian 12's Wine 8 aborts in Qt, so Wine comes from a small Debian 13 system of its own.
_RELEASE = "trixie"
_SYSTEM = CACHE / _RELEASE
_PACKAGES = (
    *("wine", "wine64", "fonts-dejavu-core", "libfreetype6", "libfontconfig1"),
    *("libxrender1", "libxrandr2", "libxi6", "libxcursor1"),
)
# Mounts made after this are seen by that command alone, and end with it.
_PRIVATE_MOUNTS = ("unshare", "--mount")
_BORROW_SYSTEM = 'mount --bind "$0/etc" /etc && mount --bind "$0/usr" /usr && exec "$@"'
_SETTINGS = {
    "PATH": "/usr/sbin:/usr/bin",
    "LC_ALL": "C.UTF-8",
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",  # no downloads, and no entries in this desktop's menu
}


def run_python(arguments: Sequence[str], own_zip: Path | None) -> int:
    """Run Windows Python in the checkout, with no display, and give its exit code."""
    name = windows_python.name_for(own_zip)
    drive = prepare(CACHE / "drive")
    python = _cached(CACHE / name, lambda folder: windows_python.assemble(folder, own_zip))
    settings = ("-u", "DISPLAY", f"PYTHONPATH=Z:{ROOT}")
    command = in_system(drive, "env", *settings, "wine", python / "python.exe", *arguments)
    with _using(drive):
        return subprocess.call(command, cwd=ROOT, stdin=subprocess.DEVNULL)


@contextmanager
def _using(drive: Path) -> Iterator[None]:
    """The last run to leave a drive stops its Wine, which a killed process's console would keep going."""
    import fcntl  # Windows has none, and dev.py imports this file there too

    with (drive / "users.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_SH)
        try:
            yield
        finally:
            with suppress(BlockingIOError):
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                subprocess.call(in_system(drive, "wineserver", "--kill"))


def prepare(drive: Path) -> Path:
    """Install Wine and make a drive, if need be: a folder with a registry and a C: of its own."""
    if sys.platform != "linux" or os.geteuid() != 0:
        sys.exit("Wine is set up with debootstrap and private mounts, which need root on Debian.")
    if any(path.is_relative_to("/usr") for path in (ROOT, CACHE)):
        sys.exit("Wine's own /usr would hide the checkout or the cache. Keep both outside /usr.")
    _cached(_SYSTEM, _install_wine)
    return _cached(drive, _make_drive)


def _cached(folder: Path, fill: Callable[[Path], None]) -> Path:
    """Fill the folder, unless an earlier run did so to the end."""
    finished = folder.with_name(f"{folder.name}.finished")
    if not (finished.exists() and folder.exists()):
        finished.unlink(missing_ok=True)
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        fill(folder)
        finished.touch()
    return folder


def _install_wine(folder: Path) -> None:
    tell(f"Installing Wine in {folder}. This takes a few minutes, once.")
    if not shutil.which("debootstrap"):
        install_packages(["debootstrap"])
    require(*_PRIVATE_MOUNTS, "debootstrap", "--variant=minbase", _RELEASE, folder)
    apt = (*_PRIVATE_MOUNTS, "chroot", folder, "apt-get", "-qq")
    require(*apt, "install", "--no-install-recommends", *_PACKAGES)
    require(*apt, "clean")


def _make_drive(drive: Path) -> None:
    drivers = (
        r"HKCU\Software\Wine\Drivers",
        "/v",
        "Graphics",
        "/d",
        "x11,null",
    )  # null serves with no display
    require(*in_system(drive, "env", "-u", "DISPLAY", "wine", "reg", "add", *drivers, "/f"))
    require(*in_system(drive, "wineserver", "--wait"))


def in_system(drive: Path, *command: object) -> list[str]:
    """The command, run with the programs and libraries of Wine's system and the other files of this one."""
    settings = _SETTINGS | {"WINEPREFIX": str(drive), "WINEDEBUG": os.environ.get("WINEDEBUG", "-all")}
    assignments = (f"{name}={value}" for name, value in settings.items())
    return list(
        map(str, (*_PRIVATE_MOUNTS, "sh", "-c", _BORROW_SYSTEM, _SYSTEM, "env", *assignments, *command))
    )


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    # A drive of its own, so that nothing installed by hand reaches the tests or a build.
    sys.exit(subprocess.call(in_system(prepare(CACHE / "trial-drive"), "wine", *sys.argv[1:])))
