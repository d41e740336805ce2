"""The quick checks of the manual. `python -m scripts.check_docs` also runs its examples."""

import ast
import re
import shlex
from importlib import import_module

import click
import pytest

from dashboard import commands
from dashboard.cli import main
from dashboard.commands import attachments, flags
from dashboard.scenario import Scenario, provisions
from scripts import check_docs, parameter_reference
from scripts.check_docs import PAGES, ROOT, Example, examples
from solvers.errors import InputError
from solvers.tables import Reading

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def read(page):
    return page.read_text(encoding="utf-8")


def prose(page):
    return re.sub(r"^```.*?^```", "", read(page), flags=re.M | re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def parse(line):
    """Checks a command line's name, flags and values, and solves nothing."""
    _, command, arguments = main.resolve_command(click.Context(main), shlex.split(line, comments=True)[1:])
    name = command.name
    if "--help" in arguments:
        return
    given = command.make_context(name, arguments).params
    files_and_cover = ("saved", "office_file", "output", "file", "join", "also", "title", "author", "site")
    for other in ("as_json", *files_and_cover):
        given.pop(other, None)
    if "sets" not in given:
        return
    given.pop("bill", None)
    given |= dict(zip(provisions.NAMES, given.pop("added", ()), strict=False))
    values = flags.typed(given.pop("sets"), given)
    if name in commands.DOCUMENTS:
        own = {spec.name for spec in commands.load_document(name).options}
        Scenario.strict({key: value for key, value in values.items() if key not in own})
    else:
        loaded = commands.load(name)
        files = {one.name: values.pop(one.name) for one in loaded.attachments if one.name in values}
        attachments.take(loaded, files, values)
        Reading(**{key: values.pop(key) for key in Reading.specs() if key in values})
        loaded.inputs(Scenario(), values)


def test_the_parameter_reference_is_up_to_date():
    assert read(parameter_reference.PAGE) == parameter_reference.reference(), (
        "Run python -m scripts.parameter_reference"
    )


@each_page
def test_documented_commands_parse(page):
    assert set(re.findall(r"`beccaria ([a-z][\w-]*)", read(page))) <= set(main.list_commands(None))
    for example in examples(read(page)):
        if example.language == "sh" and re.match(r"(\.venv/bin/)?beccaria [a-z]", example.code):
            parse(example.code)


@pytest.mark.parametrize("arguments", ["--polis 3", "--police lots", "--set prison_kost=3"])
def test_a_wrong_command_does_not_parse(arguments):
    with pytest.raises((click.UsageError, InputError)):
        parse(f"beccaria equilibrium {arguments}")


@pytest.mark.parametrize("page", [p for p in PAGES if p.name != "architecture.md"], ids=lambda p: p.name)
def test_python_examples_use_only_the_public_interface(page):
    blocks = [example.code for example in examples(read(page)) if example.language == "python"]
    for node in (node for block in blocks for node in ast.walk(ast.parse(block))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = [alias.name for alias in node.names]
            source = getattr(node, "module", None)
            for module in [source] if source else names:
                assert module.split(".")[0] not in ("dashboard", "solvers", "tests")
            if source and source.startswith("beccaria."):
                assert set(names) <= set(import_module(source).__all__)


@each_page
def test_relative_links_resolve(page):
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_every_command_is_listed():
    """Each is listed as `--help` spells it, with its one-word name beside it if that differs."""
    rows = re.findall(r"^\| `([a-z][\w -]*)` \| (?:`([\w-]+)` )?\|", read(ROOT / "docs/commands.md"), re.M)
    grouped = {
        name: f"{group} {short}"
        for group in commands.INDEX
        for short, name in commands.listed_under(group).items()
    }
    expected = {(grouped[name], name) if name in grouped else (name, "") for name in main.list_commands(None)}
    assert set(rows) == expected


def test_every_public_module_is_listed():
    public = {path.stem for path in (ROOT / "beccaria").glob("[a-z]*.py")}
    for page in ("README.md", "docs/commands.md"):
        assert public <= set(re.findall(r"`(?:beccaria\.)?(\w+)`", read(ROOT / page))), page


def test_examples_are_found_in_order():
    text = "`beccaria abm`, `beccaria abm --json`\n```sh\ncat <<'EOF'\na\nEOF\nls \\\n-l\n```\n```python\n1\n```\n"
    found = [example.code for example in examples(text)]
    assert found == ["beccaria abm --json", "cat <<'EOF'\na\nEOF", "ls  -l", "1\n"]


@pytest.mark.parametrize(
    ("code", "fault"),
    [("print(1)  # 1", ""), ("print(1)  # 2", "The comment says"), ("1 / 0", "Exit status 1")],
)
def test_a_failure_or_a_misquoted_output_is_a_fault(tmp_path, code, fault):
    found = check_docs.fault(Example("python", code), tmp_path, None, "")
    assert found.startswith(fault) if fault else not found
