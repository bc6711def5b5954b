import ast
from graphlib import TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).parent.parent


def imports():
    """Each module of ours, and the modules that it imports when it is loaded."""
    found = {}
    for path in (
        path for package in ("calculations", "loadsite", "projects") for path in (ROOT / package).rglob("*.py")
    ):
        name = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        statements = [
            node
            for node in ast.parse(path.read_text(encoding="utf-8")).body
            if isinstance(node, ast.Import | ast.ImportFrom)
        ]
        found[name] = [(getattr(node, "module", None), alias.name) for node in statements for alias in node.names]
    return {
        name: {f"{base}.{part}" if f"{base}.{part}" in found else base or part for base, part in pairs} - {name}
        for name, pairs in found.items()
    }


def test_the_engine_stands_alone_and_nothing_imports_in_a_circle():
    graph = imports()
    engine = {
        used.partition(".")[0] for name, each in graph.items() if name.startswith("calculations") for used in each
    }
    assert "numpy" in engine
    assert not engine & {"django", "projects", "loadsite"}
    TopologicalSorter(graph).prepare()
