"""The frozen program's entry point."""

import sys

from seatdesk.cli import main

sys.exit(main())
