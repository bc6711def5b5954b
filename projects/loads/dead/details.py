from typing import Any

from calculations.common.text import Text
from calculations.common.trace import Detail, Key
from projects.building.buildups.section import draw
from projects.results.details import DetailPage
from projects.results.source import Source


def _assembly(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    assembly = source.results.building.assemblies[key[1]]
    title = Text("Build-up {name}", name=assembly.name or key[1])
    return {"title": title, "section_drawing": draw(assembly) if assembly.layers else ""}


PAGES = [DetailPage("assembly", _assembly, "loads/dead/detail.html")]
