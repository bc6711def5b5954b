"""The `takeoff` command. Django takes as long to load as the rest takes to finish, so it is loaded only if needed."""

from __future__ import annotations

import argparse
import json
import math
import re
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import Any

from calculations.building import Building
from calculations.common.text import InputError, Text
from calculations.common.units import parse_quantity
from calculations.problems import BuildingError
from calculations.reading import LARGEST_FILE, parse_document
from calculations.results import Results
from calculations.takeoff import takeoff
from projects.exchange.commanding import Say, opened, pair, run_in_the_shell, with_django, write_file
from projects.exchange.decoding import check_size, decode, is_workbook
from projects.exchange.drawings.reading.formats import format_of
from projects.exchange.drawings.reading.limits import MEGABYTES_OF_FILE
from projects.exchange.faults import read_naming_every_fault
from projects.exchange.summary import summary

DESCRIPTION = (
    "Takes off the loads of a building file, a building workbook, an ETABS text model, or the floor that is found in "
    "a DXF or DWG drawing. Needs no database."
)
_OUTPUTS = ("save", "pdf", "xlsx", "e2k", "dxf")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    out = parser.add_argument_group("what to write (with none of these, a summary is printed)").add_argument
    out("--json", action="store_true", help="the results file, on standard output")
    out("--pdf", type=Path, metavar="OUT", help="a draft report")
    out("--xlsx", type=Path, metavar="OUT", help="the results as a workbook")
    out("--e2k", type=Path, metavar="OUT", help="an ETABS text model with the loads")
    out("--dxf", type=Path, metavar="OUT", help="the foundation load plan and the loading plans")
    out("--save", type=Path, metavar="OUT", help="the building itself: a workbook if OUT ends in .xlsx, else JSON")
    out("--language", choices=("fa", "en"), default="fa", help="of the report and the workbooks (default: fa)")
    out("--depth", choices=("short", "standard", "full"), default="standard", help="of the report")
    export = parser.add_argument_group("writing an ETABS model").add_argument
    export("--e2k-units", choices=("kN", "kgf"), help="default: the building's")
    export("--e2k-loads", choices=("slabs", "beams"), default="slabs", help="where floor loads go (default: slabs)")
    export(
        "--e2k-wind",
        choices=("governing", "all"),
        default="governing",
        help="all keeps the wind combinations that the earthquake exceeds",
    )
    pairs: dict[str, Any] = {"action": "append", "default": [], "type": pair}
    export("--pattern-name", metavar="KEY=NAME", help="the office's name for a pattern: reducible=LR", **pairs)
    export("--into", type=Path, metavar="MODEL", help="your own model: --e2k is then that, with our loads in it")
    export("--storey", metavar="FLOOR=STOREY", help="with --into: a floor's storey, if the guess is wrong", **pairs)
    read = parser.add_argument_group("reading an ETABS model").add_argument
    read("--pattern", metavar="NAME=ROLE", help="what a pattern is, if the guess is wrong: WALL=skip", **pairs)
    read("--weight", metavar="SECTION=WEIGHT", help="of a section that the file gives none for", **pairs)
    read("--edition", choices=("1398", "1392", "1388"), help="of Part 6 (default: 1398)")
    read("--gravity", type=float, choices=(9.81, 10), help="newtons in one kgf (default: 9.81)")
    drawing = parser.add_argument_group("reading a DXF or DWG drawing").add_argument
    drawing("--drawing-unit", choices=("mm", "cm", "m", "in", "ft"), help="default: guessed from the sizes")
    drawing("--window", type=_window, metavar="X0,Y0,X1,Y1", help="round one floor, in drawing units; write it with =")


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="loadsite takeoff", description=DESCRIPTION)
    add_arguments(parser)
    return run_in_the_shell(parser, run, arguments)


def run(options: argparse.Namespace, show: Say, tell: Say) -> int:
    """The exit status. `show` writes a line to standard output, and `tell` to standard error."""
    outputs = [path for name in _OUTPUTS if (path := getattr(options, name))]
    try:
        inputs = {path.resolve() for path in (options.file, options.into) if path}
        if len({path.resolve() for path in outputs} - inputs) < len(outputs):
            raise InputError(Text("One file is named twice, and would be overwritten. Give each its own name."))
        if options.storey and not options.into:
            raise InputError(Text("--storey goes with --into."))
        if options.into and options.e2k_units:
            raise InputError(Text("A model keeps its own units. Leave out --e2k-units."))
        building, results = _read(options, tell)
        if options.save:
            write_file(options.save, _building_file(building, options))
        results = results or takeoff(building, partial=True)
        if not results.ok:
            raise BuildingError(results.errors)
        for warning in results.warnings:
            tell(f"warning: {warning}")
        for path, content in list(_products(results, options, tell)):
            write_file(path, content)
    except (BuildingError, InputError) as error:
        tell(str(error))
        return 1
    if options.json:
        show(json.dumps(results.data, ensure_ascii=False))
    elif not outputs and not options.into:
        show(summary(results))
    else:
        for item in results.open_items:
            tell(f"open item: {item['message']}")
    return 0


def _read(options: argparse.Namespace, tell: Say) -> tuple[Building, Results | None]:
    """The content says what a file is, not its name."""
    with opened(options.file) as file:
        is_drawing = format_of(file.peek(1024)) is not None or options.file.suffix.lower() in (".dxf", ".dwg")
        content = file.read((MEGABYTES_OF_FILE * 2**20 if is_drawing else LARGEST_FILE) + 1)
    if is_drawing and not re.match(rb"\s*[{$]|PK", content):
        return _find_building(content, options, tell), None
    if options.drawing_unit or options.window:
        raise InputError(Text("Only a DXF or DWG drawing takes --drawing-unit or --window."))
    check_size(content)
    if not is_workbook(content) and not re.match(rb"[\s\0\xef\xbb\xbf\xfe\xff]*[{\[]", content):
        return _import_model(decode(content, lenient=True), options, tell)
    if ((options.pattern or options.weight) and not options.into) or options.edition or options.gravity:
        raise InputError(Text("Only an ETABS model takes --pattern, --weight, --edition or --gravity. Edit the file."))
    if not is_workbook(content):
        return read_naming_every_fault(parse_document(content)), None
    with with_django("en"):
        from projects.exchange.workbooks.building_reader import read_building_workbook

        return read_building_workbook(content), None


def _find_building(content: bytes, options: argparse.Namespace, tell: Say) -> Building:
    if (options.pattern or options.weight) and not options.into:
        raise InputError(Text("A drawing takes neither --pattern nor --weight."))
    settings = {"name": options.file.stem, "edition": options.edition or "1398", "gravity": options.gravity or 9.81}
    with with_django(options.language):
        from projects.exchange.drawings.one_floor import find_building

        building, notes = find_building(content, options.drawing_unit, options.window, settings)
    for note in notes:
        tell(f"note: {note}")
    return building


def _import_model(text: str, options: argparse.Namespace, tell: Say) -> tuple[Building, Results]:
    from projects.exchange.etabs.importer import import_model
    from projects.exchange.etabs.patterns import ROLES, check_names, guess_roles
    from projects.exchange.etabs.reader import is_model, read_model

    if not is_model(text):
        raise InputError(Text("This is no building file (JSON), workbook (.xlsx) or ETABS text model (.e2k)."))
    model = read_model(text, options.gravity)
    check_names(dict(options.pattern_name))
    roles, unknown = guess_roles(model, dict(options.pattern_name)), model.unknown_weights()
    roles |= {_among(name, model.patterns): _among(role, ROLES) for name, role in options.pattern}
    weights = {
        name: parse_quantity(weight, unknown[_among(name, unknown)], model.gravity) for name, weight in options.weight
    }
    imported = import_model(model, roles, weights, {"edition": options.edition or "1398"})
    results = takeoff(imported.building, partial=True)
    tell("patterns: " + ", ".join(f"{name}={role}" for name, role in roles.items()))
    for note in imported.account(results):
        tell(f"{note.kind.replace('_', ' ')}: {note.sentence()}")
    if imported.unweighed:
        text_of_fault = Text(
            "Give each of these its weight with --weight: {names}.", names=", ".join(imported.unweighed)
        )
        raise InputError(text_of_fault)
    return imported.building, results


def _building_file(building: Building, options: argparse.Namespace) -> bytes:
    if options.save.suffix.lower() != ".xlsx":
        return json.dumps(building.to_document(), ensure_ascii=False, indent=1).encode() + b"\n"
    with with_django(options.language):
        from projects.exchange.workbooks.building import write_building

        return write_building(building)


def _products(results: Results, options: argparse.Namespace, tell: Say) -> Iterator[tuple[Path, bytes]]:
    if options.into:
        loaded = _load_into(results, options, tell)
        yield from [(options.e2k, loaded)] if options.e2k else ()
    elif options.e2k:
        from projects.exchange.etabs.exporter import export_model

        on_beams, names = options.e2k_loads == "beams", dict(options.pattern_name)
        export = export_model(
            results, units=options.e2k_units, on_beams=on_beams, names=names, all_wind=options.e2k_wind == "all"
        )
        for omission in export.omissions:
            tell(f"warning: {omission}")
        yield options.e2k, export.content
    if options.dxf:
        with with_django(options.language):
            from projects.exchange.drawings.writing import write_plans

            yield options.dxf, write_plans(results)
    if options.xlsx:
        with with_django(options.language):
            from projects.exchange.workbooks.results import write_results

            yield options.xlsx, write_results(results)
    if options.pdf:
        with with_django(options.language):
            from projects.reports.booklet import make_report
            from projects.reports.description import Description

            yield options.pdf, make_report(results, Description(options.language, options.depth)).pdf


def _load_into(results: Results, options: argparse.Namespace, tell: Say) -> bytes:
    from projects.exchange.etabs.into.loader import Choices, load_into, open_model
    from projects.exchange.etabs.into.telling import told

    with opened(options.into) as file:
        content = file.read(LARGEST_FILE + 1)
    gravity = results.building.gravity
    unknown = open_model(content, gravity)[1].unknown_weights() if options.weight else {}
    weights = {name: parse_quantity(weight, unknown[_among(name, unknown)], gravity) for name, weight in options.weight}
    on_beams, all_wind = options.e2k_loads == "beams", options.e2k_wind == "all"
    choices = Choices(
        on_beams, all_wind, dict(options.pattern_name), dict(options.pattern), weights, dict(options.storey)
    )
    loaded = load_into(content, results, choices)
    for line in told(loaded.account, results.display):
        tell(line)
    if loaded.content is None:
        raise InputError(Text("Some load has nowhere to go, so no file is written. The lines above say which."))
    return loaded.content


def _window(argument: str) -> tuple[float, float, float, float]:
    try:
        x0, y0, x1, y1 = map(float, argument.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{argument} is not four numbers with commas between them") from None
    if not 0 < abs((x1 - x0) * (y1 - y0)) < math.inf:
        raise argparse.ArgumentTypeError(f"{argument} does not give two opposite corners")
    return x0, y0, x1, y1


def _among(name: str, names: Collection[str]) -> str:
    if name not in names:
        raise InputError(Text("There is no “{name}”. Use one of: {names}.", name=name, names=", ".join(names) or "-"))
    return name
