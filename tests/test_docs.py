"""The manual's examples run, and what it points to exists."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from rccp import limits
from rccp.roads import why_no_street_files
from rccp_app import cli
from tests.streets import write_town

ROOT = Path(__file__).parents[1]
PAGES = {path: path.read_text(encoding="utf-8") for path in (ROOT / "README.md", *ROOT.glob("docs/*.md"))}
REFERENCE = PAGES[ROOT / "docs" / "files-and-command.md"]
each_page = pytest.mark.parametrize("page", sorted(PAGES), ids=lambda page: page.name)


def blocks(language, text=None):
    """The caption and the contents of each fenced block, by default of all pages."""
    text = text or "\n".join(PAGES.values())
    return re.findall(rf"^```{language} ?(\S*)\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def prose(page):
    return re.sub(r"^```.*?^```", "", PAGES[page], flags=re.MULTILINE | re.DOTALL)


@pytest.fixture
def example_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, rows in blocks("csv"):
        Path(name).write_text(rows, encoding="utf-8")
    write_town(Path("town.osm"), corner=(6.95, 50.93))
    shutil.copytree(ROOT / "resources" / "examples", "resources/examples")


def test_the_python_examples_run(example_files):
    examples, names = blocks("python"), {}
    assert examples
    for _, code in examples:
        exec(code, names)


def test_the_commands_run(example_files, capsys):
    script = "".join(lines for _, lines in blocks("sh")).replace("python3 run.py solve", "rccp solve")
    commands = [shlex.split(line, comments=True)[1:] for line in script.splitlines() if line[:5] == "rccp "]
    assert len(commands) > 5
    for words in commands:
        if "--roads" not in words or not why_no_street_files():
            assert cli.main(words) == 0, f"{words}: {capsys.readouterr().err}"


@pytest.mark.parametrize("command", cli.COMMANDS)
def test_every_option_is_described(command, capsys):
    with pytest.raises(SystemExit):
        cli.main([command, "--help"])
    options = set(re.findall(r"--[a-z][a-z-]+[a-z]\b(?!-)", capsys.readouterr().out)) - {"--help"}
    usual, page = (
        ("--remove", PAGES[ROOT / "README.md"]) if command == "shortcut" else ("--guards", REFERENCE)
    )
    assert usual in options
    assert not [option for option in options if f"`{option}" not in page]


def test_every_limit_is_stated():
    table = REFERENCE.partition("\n## Limits\n")[2].partition("\n## ")[0]
    for name, limit in vars(limits).items():
        if isinstance(limit, limits.Limit):
            figure = f"{limit.most // 10**6:,} MB" if limit.unit.startswith("MB") else f"{limit.most:,}"
            assert re.search(rf"(?<![\d,]){figure}(?!,?\d)", table), name


@each_page
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page)):
        name, _, anchor = target.partition("#")
        path = (page.parent / name).resolve() if name else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", prose(path), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", words.lower()).replace(" ", "-") for words in headings]


@each_page
def test_the_source_files_that_are_named_exist(page):
    sources = [path for top in ("app", "rccp", "tests", ".ci") for path in (ROOT / top).rglob("*")]
    known = [path.as_posix() for path in (*sources, *ROOT.iterdir())]
    for name in re.findall(r"`([\w/]+(?:\.py|/))`", prose(page) if page.name != "benchmarks.md" else ""):
        assert any(path.endswith("/" + name.rstrip("/")) for path in known), name
