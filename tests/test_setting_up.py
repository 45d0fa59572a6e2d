"""What the first run says when it cannot install. The lines are in the forms that pip prints."""

import subprocess
import sys

import pytest

from scripts import environment


@pytest.mark.parametrize(
    ("printed", "said"),
    [
        ("ERROR: Failed building wheel for opencv-python-headless", "opencv-python-headless has no ready-made build"),
        ("ERROR: No matching distribution found for resvg-py>=0.5", "resvg-py has no version for this Python"),
        (
            "broken by 'NewConnectionError(...)'\nERROR: No matching distribution found for numpy",
            "check the connection",
        ),
        ("OSError: [Errno 28] No space left on device", "The disk is full"),
        ("something new", "last words are above"),
    ],
)
def test_it_prefers_wheels_shows_progress_and_says_what_failed(printed, said, monkeypatch, capsys):
    start, commands = subprocess.Popen, []

    def failing_pip(command, **options):
        commands.append(command)
        return start([sys.executable, "-c", f"print('Collecting numpy'); exit({printed!r})"], **options)

    monkeypatch.setattr(subprocess, "Popen", failing_pip)
    with pytest.raises(SystemExit) as ending:
        environment.install("all")
    lines = capsys.readouterr().err.splitlines()
    assert (ending.value.code, lines[0].strip()) == (3, "Collecting numpy")
    assert "--prefer-binary" in commands[0] and said in lines[-1]
