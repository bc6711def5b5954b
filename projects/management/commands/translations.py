import json
import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from loadsite import catalogues, source_strings
from loadsite.source_strings import placeholders


class Command(BaseCommand):
    help = "Lists the strings that have no Persian translation, as a JSON object to fill in and give to --add."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("paths", nargs="*", type=Path, help="files or folders to search (default: all the source)")
        parser.add_argument("--add", metavar="AREA", help="add the JSON object on standard input to this catalogue")
        parser.add_argument("--compile", action="store_true", help="compile the catalogues after editing them by hand")
        parser.add_argument("--prune", action="store_true", help="drop unused and duplicate entries")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["add"]:
            self.add(options["add"], json.load(sys.stdin))
        elif options["prune"]:
            self.stdout.write(f"Dropped {catalogues.prune(source_strings.find())} entries.")
        elif options["compile"]:
            for area in catalogues.areas():
                catalogues.write(area, catalogues.read(area))
        else:
            known = catalogues.translated()
            found = source_strings.find(options["paths"] or source_strings.SOURCE_FOLDERS)
            missing = {key: "" for key in found if key not in known}
            self.stdout.write(json.dumps(missing, ensure_ascii=False, indent=0))

    def add(self, area: str, batch: dict[str, str]) -> None:
        sources, known, entries = source_strings.find(), catalogues.translated(), catalogues.read(area)
        refused = []
        for key, persian in batch.items():
            message = sources.get(key)
            other_area, other_persian = known.get(key, (area, persian))
            if message is None:
                refused.append(f"not in the source: {key}")
            elif not persian or placeholders(persian) != placeholders(message.plural or message.text):
                refused.append(f"empty, or its placeholders differ: {key}")
            elif other_area == area:
                entries[message] = persian
            elif other_persian != persian:
                self.stdout.write(f"Kept the translation in {other_area}: {key} = {other_persian}")
        catalogues.write(area, entries)
        if refused:
            raise CommandError("The rest were added, but not these:\n" + "\n".join(refused))
