"""Builds the standalone folder and its archive, and tests the result. Run through dev.py."""

import os
import platform
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from importlib import metadata
from pathlib import Path

import PyInstaller.__main__

from host import DIST, ROOT, WINDOWS_BUNDLE
from seatdesk.version import __version__
from slimming import slim

HERE = ROOT / "packaging"
BUNDLE = WINDOWS_BUNDLE if os.name == "nt" else DIST / "seatdesk"
MOST_MEGABYTES = 250
SHIPPED_PACKAGES = (
    "mip",
    "cbcbox",
    "numpy",
    "cffi",
    "pycparser",
    "openpyxl",
    "et_xmlfile",
    "xlrd",
    "charset-normalizer",
    "anyascii",
    "polib",
    "pyinstaller",
)


def gather_licences() -> None:
    """Add to the licences kept in resources/ those that come with the packages and system libraries."""
    folder = BUNDLE / "_internal" / "seatdesk" / "data" / "resources" / "licences"
    for package in SHIPPED_PACKAGES:
        files = [
            file
            for file in metadata.files(package) or ()
            if file.parts[0].endswith(".dist-info") and file.name.upper().startswith(("LICEN", "COPYING"))
        ]
        if files:
            (folder / f"{package}.txt").write_bytes(b"\n\n".join(file.read_binary() for file in files))
    for python in (Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt")):
        if python.exists():
            shutil.copy(python, folder / "Python.txt")
    if sys.platform == "linux" and shutil.which("dpkg"):
        patterns = [
            f"*/{path.name}" for path in (BUNDLE / "_internal").glob("lib*.so*") if not path.is_symlink()
        ]
        owners = subprocess.run(["dpkg", "-S", *patterns], capture_output=True, text=True, check=False).stdout
        notices = (
            Path("/usr/share/doc", name, "copyright")
            for name in sorted({line.split(":")[0] for line in owners.splitlines()})
        )
        texts = (
            f"--- {path.parent.name} ---\n".encode() + path.read_bytes() for path in notices if path.exists()
        )
        for icu in Path("/usr/share/doc").glob(
            "libicu*/copyright"
        ):  # Qt's wheel ships ICU without its licence
            shutil.copyfile(icu, folder / "ICU.txt")
        (folder / "system-libraries.txt").write_bytes(b"\n\n".join(texts))
    shutil.copytree(folder, BUNDLE / "licences")


def self_test() -> int:
    """With a cleared environment, so that nothing of this machine's set-up can stand in for a missing part."""
    with tempfile.TemporaryDirectory() as home:
        environment = {"HOME": home, "USERPROFILE": home, "TEMP": home}
        environment |= {name: os.environ[name] for name in ("SYSTEMROOT",) if name in os.environ}
        return subprocess.call([str(BUNDLE / "seatdesk"), "self-test"], env=environment, cwd=home)


def main() -> int:
    work = ROOT / "build" / sys.platform
    PyInstaller.__main__.run(
        [
            str(HERE / "seatdesk.spec"),
            "--noconfirm",
            "--clean",
            "--log-level=WARN",
            f"--distpath={BUNDLE.parent}",
            f"--workpath={work}",
        ]
    )
    gather_licences()
    if sys.platform == "linux":
        shutil.copy(HERE / "install.sh", BUNDLE)
        slim(BUNDLE / "_internal")
    megabytes = sum(path.lstat().st_size for path in BUNDLE.rglob("*")) / 1e6
    if megabytes > MOST_MEGABYTES:
        sys.exit(f"The bundle is {megabytes:.0f} MB, and the limit is {MOST_MEGABYTES} MB.")
    name = f"seatdesk-{__version__}-{platform.system()}-{platform.machine()}".lower()
    archive = shutil.make_archive(
        str(DIST / name), "zip" if os.name == "nt" else "gztar", BUNDLE.parent, BUNDLE.name
    )
    print(f"{BUNDLE}: {megabytes:.0f} MB\n{archive}: {os.path.getsize(archive) / 1e6:.0f} MB", flush=True)
    return self_test()


if __name__ == "__main__":
    sys.exit(main())
