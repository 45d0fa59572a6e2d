import pytest

from construct.cli import batch
from construct.cli.main import main
from construct.export import cairo
from tests.support.programs import skip_for_lack_of


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="Run the long trials too, as CI does")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--long"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("long")])
        items[:] = [item for item in items if not item.get_closest_marker("long")]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run the command in an empty folder; gives its exit status, output and messages."""
    monkeypatch.chdir(tmp_path)

    def command(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return command


@pytest.fixture(params=["own", "cairo"])
def converter(request, monkeypatch):
    """Construct's own writers must work where libcairo is missing."""
    if request.param == "own":
        monkeypatch.setattr(cairo, "has_cairo", lambda: False)
    elif not cairo.has_cairo():
        skip_for_lack_of("libcairo")
    return request.param


@pytest.fixture
def on_every_core(monkeypatch):
    """However little work a batch is, all but its first item go to fresh processes."""
    monkeypatch.setattr(batch, "_LEAST_EACH", 0)
    monkeypatch.setattr(batch, "_LEAST_IN_ALL", 0)
    monkeypatch.setattr("loky.cpu_count", lambda: 2)
