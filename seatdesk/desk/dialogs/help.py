"""The guide and the About box."""

import platform
from importlib import metadata

from PySide6 import __version__ as pyside_version
from PySide6.QtCore import Qt, QUrl, qVersion
from PySide6.QtGui import QImage, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QTextBrowser, QWidget

from seatdesk.desk.look.widgets import STRETCH, button, column, having, label, row
from seatdesk.paths import bundled
from seatdesk.translation import gettext, language_code
from seatdesk.version import __version__

_PICTURE_WIDTH = 760


def _show(parent: QWidget, title: str, *parts: QWidget) -> None:
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setLayout(
        column(*parts, row(STRETCH, button(gettext("Close"), dialog.close)), margin=12, spacing=10)
    )
    dialog.resize(_PICTURE_WIDTH + 130, min(720, parent.screen().availableSize().height() - 80))
    dialog.show()


def show_guide(parent: QWidget) -> None:
    """Open the agent's guide beside the window."""
    folder, browser = bundled("docs", "guide"), QTextBrowser(openLinks=False)
    document, ratio = browser.document(), parent.devicePixelRatioF()
    document.setDocumentMargin(14)
    guide = folder / f"{language_code()}.md"
    document.setMarkdown((guide if guide.exists() else folder / "README.md").read_text(encoding="utf-8"))
    for path in folder.glob("*.png"):
        picture = QImage(str(path))
        picture = picture.scaledToWidth(
            int(min(_PICTURE_WIDTH, picture.width()) * ratio), Qt.TransformationMode.SmoothTransformation
        )
        picture.setDevicePixelRatio(ratio)
        document.addResource(QTextDocument.ResourceType.ImageResource.value, QUrl(path.name), picture)
    browser.moveCursor(QTextCursor.MoveOperation.Start)
    _show(parent, gettext("Seatdesk guide"), browser)


def show_about(parent: QWidget) -> None:
    """Show the version and the licences."""
    parts = {"Python": platform.python_version(), "Qt": qVersion(), "PySide6": pyside_version}
    parts |= {
        name: metadata.version(package)
        for name, package in (("python-mip", "mip"), ("CBC (cbcbox)", "cbcbox"), ("NumPy", "numpy"))
    }
    method = gettext(
        "Seats parties by set packing, after Akira Tajima and Shinji Misono's work for Japan Airlines. It "
        "uses no network."
    )
    notices = sorted(
        bundled("resources", "licences").glob("*.txt"), key=lambda path: path.name != "NOTICES.txt"
    )
    licences = "\n\n".join(
        f"===== {path.stem} =====\n\n{path.read_text(encoding='utf-8', errors='replace')}" for path in notices
    )
    _show(
        parent,
        gettext("About Seatdesk"),
        label(f"Seatdesk {__version__}", "title"),
        label(method, wrap=True),
        label(
            gettext("The translations are model-made, and no native speaker has reviewed them."), wrap=True
        ),
        label("  ·  ".join(f"{name} {version}" for name, version in parts.items()), "faint", wrap=True),
        having(QPlainTextEdit(licences, readOnly=True), accessibleName=gettext("Third-party licences")),
    )
