"""The exact package versions to install, from the requirements files beside this one."""

from pathlib import Path

_FOLDER = Path(__file__).resolve().parent


def pinned(file_name: str, windows: bool) -> list[str]:
    """Each as NAME==VERSION."""
    versions = _versions(file_name) | (_versions("requirements-windows.txt") if windows else {})
    return [f"{name}=={version}" for name, version in versions.items()]


def _versions(file_name: str) -> dict[str, str]:
    versions: dict[str, str] = {}
    for line in (_FOLDER / file_name).read_text(encoding="utf-8").splitlines():
        if line.startswith("-r "):
            versions |= _versions(line.removeprefix("-r "))
        elif line and not line.startswith("#"):
            name, version = line.split("==")
            versions[name] = version
    return versions
