"""Says which system library is missing, if WeasyPrint cannot load one."""

import io
import re
import sys
from contextlib import redirect_stdout

REMEDIES = {
    "win32": "Install MSYS2 in its default folder, and run `pacman -S mingw-w64-ucrt-x86_64-pango` in it. "
    "docs/deployment.md has the steps.",
    "darwin": "Install it with: brew install pango",
}
LINUX_REMEDY = "On Debian or Ubuntu: sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"


def report_missing() -> None:
    try:
        with redirect_stdout(io.StringIO()):
            import weasyprint  # noqa: F401
    except OSError as error:
        named = re.search(r"cannot load library '([^']+)'", str(error))
        print(
            f"The system library {named[1] if named else 'Pango'} is missing. Everything works except making PDFs.",
            REMEDIES.get(sys.platform, LINUX_REMEDY),
            sep="\n",
            file=sys.stderr,
        )


if __name__ == "__main__":
    report_missing()
