"""The machine that builds: its folders, its commands and its system packages."""

import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DIST = ROOT / "dist"
WINDOWS_BUNDLE = DIST / "windows" / "seatdesk"


def tell(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def quietly(*command: object) -> bool:
    """Set-up talks on standard error, so that `run ... --json` prints only JSON."""
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    return (
        subprocess.run(list(map(str, command)), stdout=sys.stderr, env=environment, check=False).returncode
        == 0
    )


def require(*command: object) -> None:
    """A step without which the rest cannot be done."""
    if not quietly(*command):
        sys.exit(f"This step failed: {shlex.join(map(str, command))}")


def install_packages(packages: list[str]) -> None:
    """Install system packages where that needs no password, and otherwise print the line that does."""
    if not packages:
        return
    if not shutil.which("apt-get"):
        tell(f"Seatdesk needs this system's equivalents of the Debian packages: {' '.join(packages)}")
        return
    sudo = [] if os.geteuid() == 0 else ["sudo", "-n"]
    allowed = not sudo or (
        shutil.which("sudo") and subprocess.run([*sudo, "true"], capture_output=True).returncode == 0
    )
    if allowed:
        tell(f"Installing system packages: {' '.join(packages)}")
        quietly(*sudo, "apt-get", "update", "-qq")
        if quietly(*sudo, "apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages):
            return
    tell(
        f"Some system packages are missing. This installs them:\n  sudo apt-get install -y {' '.join(packages)}"
    )


def missing_for_venv() -> list[str]:
    """Debian leaves it out of its Python."""
    return [] if importlib.util.find_spec("ensurepip") else [f"python3.{sys.version_info.minor}-venv"]
