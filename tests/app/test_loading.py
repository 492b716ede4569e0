import json

import pytest

import gonilo
from tests.support import refusal

CLEAN = {
    "kind": "worm",
    "module": 2.5,
    "mean_diameter": 25.4,
    "length": 40,
    "drawing": {"title": "The “B” side #2"},
}
HEAD = 'kind = "worm"\nmean_diameter = 25.4\nlength = 40\n'


@pytest.fixture
def saved(tmp_path):
    def saved(text, name="polž načrt.toml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return saved


@pytest.mark.parametrize(
    "text",
    [
        HEAD + 'module = "2,5 mm"\n[drawing]\ntitle = "The “B” side #2"',
        'KIND = "Worm"\nModule = 2.5\nMean diameter = 25.4\nLength = 40\n'
        '[ Drawing ]  # it’s “here”\nTitle = "The “B” side #2"',
        "kind = “worm”\nmodule = ‘2,5’ # axial\nmean_diameter = „1 in“\nlength\xa0=\xa040\n"
        "drawing = { title = “The “B” side #2” }",
        'kind = "worm”\nmodule = 2.5\nmean_diameter = “1””\n\u200blength = 40\n'
        "Drawing. Title = 'The “B” side #2'",
        json.dumps({"$schema": "schema.json", **CLEAN}),
        "{“kind”: “worm”, “Module”: 2.5, “Mean diameter”: “1 in”,\n\xa0“length”: 40,\n"
        "“drawing”: {“title”: “The “B” side #2”}}",
    ],
)
def test_a_file_as_typed_is_the_clean_design(saved, text):
    assert gonilo.load(saved(text)) == gonilo.load(CLEAN)


@pytest.mark.parametrize(
    ("line", "mended"),
    [
        ("module = 2,5", 'module = "2,5"'),
        ("module = 1/8 in  # axial", 'module = "1/8 in"'),
        ("module: 2.5", "module = 2.5"),
        ("Normal module = .5", 'Normal module = ".5"'),
    ],
)
def test_bad_syntax_is_answered_with_a_line_that_works(saved, line, mended):
    message = refusal(saved(HEAD + line + "\n")).message
    assert "line 4" in message and message.endswith(f"Write {mended}")
    assert gonilo.load(saved(HEAD + mended)).kind == "worm"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n", "is empty"),
        ("module = 2", "kind: is missing"),
        ('kind = "gear"', 'Use one of "worm"'),
        (HEAD + "format = 2\nnew_key = 1", "newer than this gonilo"),
        (HEAD + "length = 50\n", '"length = 50" repeats a key'),
        (HEAD + "keyway = True", "Write keyway = true"),
        (HEAD + 'drawing.title = "C:\\work"\n', "Write each \\ twice"),
        ('{"kind": "worm", "length": 1, "length": 2}', "length: is given twice"),
        ('{"kind": "worm",}', "no comma after a last entry"),
        pytest.param("a = " + "[" * 100_000, "nest too deeply", id="deep"),
        pytest.param("a = " + "9" * 100_000, "not valid TOML", id="digits"),
        pytest.param("a." * 1000 + "a = 1", "over 100 parts", id="dots"),
        pytest.param("#" * 1_000_001, "limit of 1 MB", id="large"),
    ],
)
def test_a_bad_file_names_its_cause(saved, text, cause):
    assert cause in str(refusal(saved(text)))


def test_other_files_are_told_apart(saved):
    assert "gonilo batch" in str(refusal(saved("kind,module\nworm,2\n", "table.csv")))
    assert "holds a list" in str(refusal(saved("[{}]", "designs.json")))
