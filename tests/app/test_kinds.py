"""What must hold for every kind, sample and template."""

import importlib
import json
import random
import tomllib

import jsonschema
import pytest

import gonilo
from gonilo.keys import all_keys
from gonilo.kinds import KINDS, kind_named
from gonilo.schema import schema
from gonilo.templates import template, toml_text
from tests.designs import SUBJECTS
from tests.support import SAMPLES, assert_sound, flat, sheet_faults

DESIGNS = sorted(SAMPLES.glob("*.toml"))
TEMPLATES = [(name, variant) for name in KINDS for variant in kind_named(name).examples]


@pytest.mark.parametrize("path", DESIGNS, ids=lambda path: path.stem)
def test_every_sample_builds_sound_files(tmp_path, path):
    design = gonilo.load(path)
    assert gonilo.report(design).passed
    for file in gonilo.build(design, tmp_path):
        assert_sound(file)


@pytest.mark.parametrize("path", DESIGNS, ids=lambda path: path.stem)
def test_the_values_used_load_again_to_the_same_results(path):
    first = gonilo.report(gonilo.load(path))
    again = gonilo.report(gonilo.load(tomllib.loads(toml_text(first.design))))
    assert flat(again.results) == {
        name: pytest.approx(value, rel=1e-6, abs=1e-9) if isinstance(value, float) else value
        for name, value in flat(first.results).items()
    }


@pytest.mark.parametrize(("kind", "variant"), TEMPLATES)
def test_every_template_builds_as_it_is(kind, variant):
    design = gonilo.load(tomllib.loads(template(kind, variant)))
    assert gonilo.report(design).passed and sheet_faults(design) == []
    assert all(solid.Volume() > 0 for solid in gonilo.solids(design).values())


def test_the_schema_takes_the_samples_and_rejects_mistakes():
    validator = jsonschema.Draft202012Validator(json.loads(json.dumps(schema())))
    validator.check_schema(validator.schema)
    for path in DESIGNS:
        values = tomllib.loads(path.read_text(encoding="utf-8"))
        validator.validate(values)
        assert not validator.is_valid(values | {"misspelt": 1})
    worm = tomllib.loads(template("worm"))
    assert not any(validator.is_valid(worm | bad) for bad in ({"length": -1}, {"axial_pitch": 9}))


@pytest.mark.parametrize("kind", KINDS)
def test_every_key_has_help_and_every_number_its_bounds(kind):
    for path, key in all_keys(kind_named(kind).model):
        assert key.help, path
        if key.type in (int, float):
            assert key.most is not None and (key.least, key.above) != (None, None), path


@pytest.mark.parametrize("subject", SUBJECTS)
def test_random_designs_give_valid_solids_and_clean_sheets_or_a_refusal(subject):
    generate = importlib.import_module(f"tests.designs.{subject}").random_design
    count, built = 30 if subject == "worm" else 6, 0
    for seed in range(count):
        try:
            design = gonilo.load(generate(random.Random(seed)))
        except gonilo.DesignError as error:
            assert error.key and error.message.count(".") >= 1
            continue
        assert all(
            solid.isValid() and solid.Volume() > 0 for solid in gonilo.solids(design).values()
        )
        assert sheet_faults(design) == []
        built += 1
    assert built >= count / 2


@pytest.mark.parametrize("path", DESIGNS, ids=lambda path: path.stem)
def test_checks_have_plain_names_of_their_own(path):
    names = [check.name for check in gonilo.report(gonilo.load(path)).checks]
    assert len(set(names)) == len(names) and all(name.isidentifier() for name in names)
