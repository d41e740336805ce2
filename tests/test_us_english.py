"""What users read is in US English, with million and billion spelled out."""

import ast
import re
from pathlib import Path

import pytest

from dashboard.commands import INDEX
from tests.commands import run

ROOT = Path(__file__).parents[1]
BRITISH = re.compile(
    r"\b(?:(?:off|def|lic)ences?|\w*(?:behavi|neighb|col|fav|lab|misdemean|hon)our\w*|programmes?|per cents?"
    r"|(?:un|re)?(?:mode|labe|cance|tota|trave)ll(?:ed|ing)|analys(?:e|ed|ing)|\w*centre[sd]?|grey"
    r"|\w*(?:al|ar|im|om|or|et|yl|ard|gn|an)is(?:e[sdr]?|ing|ations?)(?<!\barise)(?<!\barises)(?<!\barising)"
    r"(?<!promise)(?<!promise[sd])(?<!promising)"
    r"|enrol(?:s|ments?)?|judgements?|ageing|artefacts?|spelt|maths|whilst|(?:un)?ticked|mend(?:s|ed)?)\b"
    r"|(?<=[\d$£€])(?:bn|tn)\b|^bn |[$£€][\d.]*(?-i:m)\b",
    re.IGNORECASE,
)
# Released names, which stay.
RELEASED = re.compile(
    r"beccaria (?:trial )?enrolment|^  enrolment |enrolment \[OPTIONS\]|enrolment\.csv|monetising\.md|model-labelled"
    r"|\.(?:analyse|monetise)\b|--programme-cost",
    re.MULTILINE,
)
# Examples, and the types of results, use released names.
CODE_IN_DOCSTRINGS = re.compile(r"^ *(?:(?:>>>|\.\.\.) .*|(?:\w+ : )?(?:Monetised|Enrolment))$", re.MULTILINE)
# These list what users' own files may say, in either spelling.
READERS = (
    "solvers/tables/layout/words.py",
    "solvers/tables/cells/words.py",
    "dashboard/topics/places/results/table/columns.py",
)


def british(text):
    return [found[0] for found in BRITISH.finditer(RELEASED.sub("", text))]


def prose(markdown):
    """The text outside code."""
    return re.sub(r"```.*?```|`[^`]*`", "", markdown, flags=re.DOTALL)


def phrases(path):
    """A module's string literals and docstrings, but for single words, which may be names."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and " " in node.value:
            yield prose(CODE_IN_DOCSTRINGS.sub("", node.value))


def test_the_sweep_tells_the_spellings_apart():
    assert british("A stylised offence costs $2bn, or 3 per cent.") == [
        "stylised",
        "offence",
        "bn",
        "per cent",
    ]
    assert not british("Otherwise four offenses arise, as promised, and the analyses cost $2 billion.")


@pytest.mark.parametrize("command", ["", *INDEX])
def test_help(command):
    result = run(f"{command} --help")
    assert result.exit_code == 0
    assert not british(result.stdout)


def test_docs():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    assert not {page.name: words for page in pages if (words := british(prose(page.read_text())))}


@pytest.mark.parametrize("package", ["beccaria", "dashboard", "solvers"])
def test_string_literals(package):
    modules = {path.relative_to(ROOT).as_posix(): path for path in (ROOT / package).rglob("*.py")}
    found = {name: british("\n".join(phrases(path))) for name, path in modules.items() if name not in READERS}
    assert not {name: words for name, words in found.items() if words}
