"""Runs a reader's claim files so that they can import the files next door, each of them once."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.machinery import PathFinder
from pathlib import Path
from types import ModuleType


class Neighbours:
    """`modules` has each file that has run. They are in `sys.modules` under their own names only while a file of
    their folder runs, so that two folders may each have a `lemmas.py`."""

    def __init__(self) -> None:
        self.modules: dict[Path, ModuleType] = {}

    def run(self, file: Path, name: str) -> ModuleType:
        if file not in self.modules:
            module = sys.modules[name] = ModuleType(name)
            module.__file__ = str(file)
            with self._beside(file.parent):
                # Compiling by hand leaves no __pycache__ beside the reader's file.
                exec(compile(file.read_bytes(), str(file), "exec"), vars(module))
            self.modules[file] = module
        return self.modules[file]

    @contextmanager
    def _beside(self, folder: Path) -> Iterator[None]:
        """The folder comes last on the path, so that a file in it hides no installed package."""
        before, writes, paths = set(sys.modules), sys.dont_write_bytecode, list(sys.path)
        sys.path.append(str(folder))
        sys.dont_write_bytecode = True
        PathFinder.invalidate_caches()
        for path, module in self.modules.items():
            spec = PathFinder.find_spec(path.stem) if path.parent == folder and path.stem not in before else None
            if spec and spec.origin and Path(spec.origin).resolve() == path:
                sys.modules[path.stem] = module
        try:
            yield
        finally:
            sys.path[:], sys.dont_write_bytecode = paths, writes
            for name in [name for name in sys.modules if name not in before]:
                path = Path(getattr(sys.modules[name], "__file__", None) or "").resolve()
                if path.parent == folder and path.suffix == ".py":
                    self.modules.setdefault(path, sys.modules.pop(name))
