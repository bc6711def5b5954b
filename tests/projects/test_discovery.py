import sys

import projects.loads
from projects.discovery import collect


def test_a_new_load_is_one_folder(tmp_path, monkeypatch):
    files = {"__init__": "", "tabs": "TABS = ['tab']", "chapters/__init__": "", "chapters/one": "CHAPTERS = ['one']"}
    for name, source in files.items():
        path = tmp_path / "flood" / f"{name}.py"
        path.parent.mkdir(exist_ok=True)
        path.write_text(source)
    tabs, chapters = collect("tabs", "TABS"), collect("chapters", "CHAPTERS")
    monkeypatch.setattr(projects.loads, "__path__", [*projects.loads.__path__, str(tmp_path)])
    try:
        assert [tab for tab in collect("tabs", "TABS") if tab not in tabs] == ["tab"]
        assert [chapter for chapter in collect("chapters", "CHAPTERS") if chapter not in chapters] == ["one"]
    finally:
        for name in [name for name in sys.modules if name.startswith("projects.loads.flood")]:
            del sys.modules[name]
