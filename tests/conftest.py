import pytest

from construct.cli.main import main
from construct.export import cairo
from tests.support.programs import skip_for_lack_of


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run the command in an empty folder; gives its exit status, output and messages."""
    monkeypatch.chdir(tmp_path)

    def command(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return command


@pytest.fixture(params=["with libcairo", "without libcairo"])
def either_converter(request, monkeypatch):
    if request.param == "without libcairo":
        monkeypatch.setattr(cairo, "has_cairo", lambda: False)
    elif not cairo.has_cairo():
        skip_for_lack_of("libcairo")
