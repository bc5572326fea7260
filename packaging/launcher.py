"""The frozen program's entry point."""

import os
import sys

from seatdesk.cli import main

if sys.platform == "linux":
    os.environ["QT_PLUGIN_PATH"] = os.path.join(sys._MEIPASS, "PySide6", "Qt", "plugins")

sys.exit(main())
