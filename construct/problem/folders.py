"""Opening out folders and wildcards into the files that they stand for."""

from collections.abc import Collection, Iterable
from glob import glob
from pathlib import Path

from construct.errors import ConstructError, listed


def expanded(names: Iterable[str], extensions: Collection[str]) -> list[Path]:
    """The files named, with folders and wildcards (which Windows leaves to the program) opened out."""
    found: list[Path] = []
    for name in names:
        if is_folder(name):
            inside = sorted(
                path
                for path in Path(name).iterdir()
                if path.suffix.lower() in extensions and not path.name.startswith((".", "~$"))
            )
            if not inside:
                raise ConstructError(f"{name}: the folder has no {listed(extensions, 'or')} files; check its name.")
            found += inside
        else:
            found += map(Path, (sorted(glob(name)) if "*" in name or "?" in name else []) or [name])  # noqa: PTH207
    return found


def is_folder(name: str) -> bool:
    try:
        return Path(name).is_dir()
    except OSError:
        return False
