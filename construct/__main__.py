"""`python -m construct` is the command `construct`."""

import sys

from construct.cli.main import main

sys.exit(main())
