"""Run the tests, setting up their environment first if need be. Arguments go to pytest, and --long adds the trials."""

import subprocess
import sys

from environment import ROOT, python_with

if __name__ == "__main__":
    pytest = [python_with("test"), "-m", "pytest", "-q", "-n", "auto", "--dist", "worksteal"]
    sys.exit(subprocess.call([*pytest, *sys.argv[1:]], cwd=ROOT))
