"""The most that one drawing may take."""

from calculations.common.text import InputError, Text

MEGABYTES_OF_FILE = 60
ENTITIES = 400_000  # with blocks expanded
POINTS = 3_000_000
NESTING = 16
SECONDS = 120
MEGABYTES_OF_MEMORY = 1536
MEGAPIXELS = 80


def check_size(size: int) -> None:
    if not size:
        raise InputError(Text("The file is empty. Save or copy the drawing again."))
    if size > MEGABYTES_OF_FILE * 2**20:
        raise InputError(
            Text("The file is over {most} MB. Save the one plan in a file of its own.", most=MEGABYTES_OF_FILE)
        )


def check_count(entities: int, points: int) -> None:
    if entities > ENTITIES or points > POINTS:
        raise InputError(
            Text(
                "With its blocks expanded, the drawing has over {entities} entities or {points} points. "
                "Save the one plan in a file of its own.",
                entities=ENTITIES,
                points=POINTS,
            )
        )
