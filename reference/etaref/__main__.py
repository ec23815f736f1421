"""``python -m etaref``."""

import sys

from etaref.cli import main

sys.exit(main())
