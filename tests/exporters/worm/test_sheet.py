import ezdxf
import pytest

import gonilo
from tests.support import SAMPLES, dimensions, sheet_faults
from tests.worms import worm


def sheet(folder, design):
    (path,) = gonilo.build(design, folder, only="worm.dxf")
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert not audit.errors and not audit.fixes and document.units == ezdxf.units.MM
    texts = [text.dxf.text for text in document.modelspace().query("TEXT")]
    return {(text, round(size, 3)) for text, size in dimensions(path)}, texts


def test_the_reference_sheet_has_its_sizes_and_data(tmp_path):
    sizes, texts = sheet(tmp_path, worm())
    assert {("%%c<> h9", 48), ("%%c<>", 40), ("%%c<>", 30.4), ("<>", 60)} <= sizes
    assert {12.566, 6.283, 8.8, 1.2, 20.364, 22.862, 18.974} <= {size for _, size in sizes}
    assert {"11.3099°", "25.1327 mm", "right", "48.8345 mm"} <= set(texts)
    assert {"Axial", "Radial", "Tangential"} <= {text.split()[0] for text in texts}


def test_a_shaft_has_every_size_and_the_overall_length(tmp_path):
    sizes, _ = sheet(tmp_path, gonilo.load(SAMPLES / "worm_zk.toml"))
    assert {("%%c<> k6", 25), ("%%c<> k6", 20), ("<>", 188), ("<>", 32)} <= sizes
    assert {18, 20, 30, 40, 60, 4.8, 6, 16.5} <= {size for _, size in sizes}


def test_a_bore_has_its_fit_and_keyway(tmp_path):
    sizes, _ = sheet(tmp_path, worm(bore=16, keyway=True))
    assert {("%%c<> H7", 16), ("<> JS9", 5), ("<> +0.1/0", 18.3)} <= sizes


@pytest.mark.parametrize("module", [0.05, 0.3, 1, 7, 25, 100])
@pytest.mark.parametrize(("quotient", "pitches"), [(4, 0.5), (10, 5), (10, 500), (200, 4)])
def test_sheets_are_clean_at_any_size(module, quotient, pitches):
    length = min(max(pitches * 3.14 * module, 0.1), 1e5)
    diameter = min(quotient * module, 5000)
    assert sheet_faults(worm(module=module, starts=1, mean_diameter=diameter, length=length)) == []


def test_a_sheet_too_small_is_refused_with_one_that_works(tmp_path):
    with pytest.raises(gonilo.DesignError, match=r'drawing\.sheet.*"A3"'):
        gonilo.build(worm(bore=16, keyway=True, drawing={"sheet": "A4"}), tmp_path / "out")
    assert not (tmp_path / "out").exists()
