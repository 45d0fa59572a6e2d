"""Run the `construct` command, setting up its environment first if need be."""

import subprocess
import sys

from environment import python_with

if __name__ == "__main__":
    sys.exit(subprocess.call([python_with("all"), "-m", "construct", *sys.argv[1:]]))
