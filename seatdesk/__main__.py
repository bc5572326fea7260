import sys

from seatdesk.cli import main

sys.exit(main())
