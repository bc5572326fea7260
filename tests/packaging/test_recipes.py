"""The parts of a build that need no Wine."""

import zipfile

import pytest

import installer
import windows_python
from pins import pinned


def test_windows_gets_one_pin_of_every_package():
    linux, windows = (
        dict(pin.split("==") for pin in pinned("requirements-dev.txt", on)) for on in (False, True)
    )
    assert {"mip", "pytest"} <= linux.keys() < windows.keys()
    assert len({name.lower().replace("-", "_") for name in windows}) == len(windows)
    assert {name for name in linux if linux[name] != windows[name]} == {
        "numpy",
        "PySide6_Essentials",
        "shiboken6",
    }


def test_the_uninstaller_names_each_file_before_its_folder(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "$5.txt").touch()
    assert installer.removal_script(tmp_path).splitlines() == [
        r'Delete "$INSTDIR\data\$$5.txt"',
        r'RMDir "$INSTDIR\data"',
    ]


def zipped(path, *names):
    with zipfile.ZipFile(path, "w") as archive:
        for name in names:
            archive.writestr(name, name)
    return path


@pytest.mark.parametrize("inside", ["", "cp311/"])
def test_an_embeddable_python_is_unpacked_flat_and_without_its_path_file(tmp_path, inside):
    (folder := tmp_path / "python").mkdir()
    windows_python.unpack(
        zipped(tmp_path / "a.zip", f"{inside}python311.dll", f"{inside}python311._pth"), folder
    )
    assert [path.name for path in folder.iterdir()] == ["python311.dll"]


def test_another_version_of_python_is_refused_and_never_taken_from_the_cache(tmp_path):
    other = zipped(tmp_path / "a.zip", "python312.dll")
    assert windows_python.name_for(other) != windows_python.name_for(None)
    with pytest.raises(SystemExit, match=r"not the embeddable package of Python 3\.11"):
        windows_python.unpack(other, tmp_path)
