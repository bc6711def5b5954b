import re

from loadsite.installation import ASSETS


def test_the_documented_example_prints_what_the_docs_say(capsys):
    page = (ASSETS / "docs" / "api.md").read_text(encoding="utf-8")
    example, printed = re.search(r"```python\n(.*?)```.*?```text\n(.*?)```", page, re.DOTALL).groups()
    exec(example, {})
    assert capsys.readouterr().out == printed
