"""Which modules the worker imports, and when: found by running it. As a script, this is that run."""

import ast
import importlib
import json
import os
import sys

from tools import run

# A graph that takes the solver, and one that cannot be drawn. A lone first word makes detection look for Mermaid.
_YES = "a\na -> b NE\nb -> c NE\na -> c NE\nc -> d NE\na -> d NE\nb -> d NE\n# a note\na at 0, 0"
_NO = "a -> b NE\nb -> c NE\nc -> a NE"


def traced_imports(modules: list[str]) -> dict[str, list[str]]:
    """All that is loaded by the `first` picture, by a `final` one, and once `every` given module has been imported."""
    return dict(json.loads(_run_python(__file__, *modules)))


def loaded_by(module: str) -> list[str]:
    return _run_python("-c", f"import sys, {module}; print(*sys.modules)").split()


def _run_python(*arguments: str) -> str:
    """Without the site module, whose .pth files import what they like."""
    return run([sys.executable, "-S", *arguments], {"PYTHONPATH": os.pathsep.join(sys.path)})


def named_imports(source: bytes) -> set[str]:
    """The modules that import statements name, those inside functions too."""
    nodes = list(ast.walk(ast.parse(source)))
    plain = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    return plain | {node.module or "" for node in nodes if isinstance(node, ast.ImportFrom)}


def _draw(text: str, until: str) -> None:
    from web.shared.state import completed
    from web.worker.drawing import draw
    from web.worker.session import Session
    from windrose_core.model.clock import Clock

    for step in draw(Session(), {"state": completed({"text": text})}, Clock()):
        if isinstance(step, dict) and step.get(until):
            return


def _trace(modules: list[str]) -> dict[str, list[str]]:
    importlib.import_module("web.worker.boot").import_for_first_picture()
    importlib.import_module("pysat.solvers")  # whether or not the graph below comes to need it
    _draw(_YES, until="svg")
    loaded = {"first": sorted(sys.modules)}
    for text in (_YES, _NO):
        _draw(text, until="final")
    loaded["final"] = sorted(sys.modules)
    for module in modules:
        importlib.import_module(module)
    return loaded | {"every": sorted(sys.modules)}


if __name__ == "__main__":
    print(json.dumps(_trace(sys.argv[1:])))
