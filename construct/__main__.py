"""`python -m construct` is the command `construct`."""

import sys

from construct.cli.main import command

sys.exit(command())
