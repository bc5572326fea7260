# PyInstaller's recipe for the standalone folder. Build it with `python3 packaging/dev.py bundle`.
import re
import sys
from pathlib import Path

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.config import CONF
from PyInstaller.depend.bindepend import get_imports, resolve_library_path
from PyInstaller.utils.hooks import collect_data_files, copy_metadata

from seatdesk.languages import languages
from seatdesk.paths import cbc_library
from seatdesk.version import __version__

HERE = Path(CONF["specpath"])
ROOT = HERE.parent
DATA = "seatdesk/data"
WINDOWS = sys.platform == "win32"

# Qt plug-ins to keep. The rest would pull in QML, networking, GTK and the GPL virtual keyboard.
PLUGINS = re.compile(
    r"platforms/(lib)?q(xcb|offscreen|windows)\.|printsupport/|styles/|platforminputcontexts/lib(compose|ibus)"
)
QT_LIBRARIES = re.compile(r"Qt6(Core|Gui|Widgets|Svg|PrintSupport|DBus|XcbQpa|OpenGL)\.")
QT_TRANSLATIONS = re.compile(rf"/qtbase_({'|'.join(languages())})[._]")
# PyInstaller expects these of every desktop, but Qt needs them even to write a PDF on a bare server.
# They only dispatch to a graphics driver, which Seatdesk never calls.
ALWAYS = ("libEGL.so.1", "libGL.so.1", "libGLX.so.0", "libGLdispatch.so.0", "libxcb.so.1")


def needed_by(files, folder=None):
    """These libraries and all that they load, by name; with a `folder`, only what is in it."""
    found, waiting = {}, [(Path(file).name, Path(file)) for file in files]
    while waiting:
        name, path = waiting.pop()
        if name not in found:
            found[name] = path
            imports = get_imports(str(path), [str(folder or path.parent)])
            if folder:
                waiting += [(n, folder / n) for n, _ in imports if (folder / n).exists()]
            else:
                waiting += [(Path(n).name, Path(p)) for n, p in imports if p]
    return found


def wanted(name):
    name = name.replace("\\", "/")
    if "/plugins/" in name:
        return bool(PLUGINS.search(name))
    if "Qt6" in name:
        return bool(QT_LIBRARIES.search(name))
    if "/translations/" in name:
        return bool(QT_TRANSLATIONS.search(name))
    return "opengl32sw" not in name


def version_details(name, description):
    """What Explorer and Task Manager show of a program."""
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, __version__.split(".")), 0)
    texts = {
        "ProductName": "Seatdesk",
        "FileDescription": description,
        "ProductVersion": __version__,
        "FileVersion": __version__,
        "OriginalFilename": f"{name}.exe",
    }
    english_in_unicode = info.StringTable("040904B0", [info.StringStruct(*text) for text in texts.items()])
    return info.VSVersionInfo(
        info.FixedFileInfo(numbers, numbers),
        [info.StringFileInfo([english_in_unicode]), info.VarFileInfo([info.VarStruct("Translation", [0x409, 0x4B0])])],
    )


analysis = Analysis(
    [str(HERE / "launcher.py")],
    pathex=[str(ROOT)],
    datas=[
        *((str(ROOT / folder), f"{DATA}/{folder}") for folder in ("resources", "layouts", "docs/guide")),
        *(entry for package in ("mip", "cbcbox", "numpy") for entry in copy_metadata(package)),
        *collect_data_files("anyascii"),
    ],
    hiddenimports=["_cffi_backend", "anyascii._data"],
    excludes=[
        *("cbcbox", "mip.gurobi", "mip.highs", "tkinter", "ssl", "_ssl", "_hashlib", "readline", "curses", "setuptools"),
        *("pytest", "hypothesis", "mypy", "rich", "pygments", "psutil", "PySide6.QtNetwork", "PySide6.QtDBus"),
    ],
)
binaries = [entry for entry in analysis.binaries if wanted(entry[0])]
if not WINDOWS:
    # Drop the system libraries that only the discarded plug-ins needed.
    own = [source for name, source, _ in binaries if "/" in name or "python" in name]
    loaded = needed_by(own)
    binaries = [entry for entry in binaries if entry[1] in own or entry[0] in loaded]
    binaries += [(name, resolve_library_path(name), "BINARY") for name in ALWAYS]
library = cbc_library()
binaries += [(f"{DATA}/cbc/{name}", str(path), "BINARY") for name, path in needed_by([library], library.parent).items()]
shipped = {name for name, _, _ in binaries}
datas = [entry for entry in analysis.datas if wanted(entry[0]) and (entry[2] != "SYMLINK" or entry[1] in shipped)]

# Qt's start-up hook loads Qt in every process, the solver's too. On Linux the launcher does its job instead.
unwanted_hooks = ("pyi_rth_multiprocessing", *["pyi_rth_pyside6"] * (not WINDOWS))
scripts = [entry for entry in analysis.scripts if entry[0] not in unwanted_hooks]

archive = PYZ(analysis.pure)
# On Windows a program has either a console or none, so there is one of each.
programs = [
    EXE(
        archive,
        scripts,
        [("X utf8", None, "OPTION")],  # paths with accents must work whatever the locale
        exclude_binaries=True,
        name=name,
        console=console,
        icon=str(HERE / "icon.ico") if WINDOWS else None,
        version=version_details(name, "Seatdesk command line" if console else "Seatdesk") if WINDOWS else None,
        upx=False,
    )
    for name, console in [("seatdesk", True), *[("seatdesk-window", False)] * WINDOWS]
]
COLLECT(*programs, binaries, datas, name="seatdesk", upx=False)
