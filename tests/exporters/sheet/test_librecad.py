"""A second program's reading of a sheet."""

import os
import shutil
import subprocess

import numpy as np
import pytest
from matplotlib.image import imread
from scipy.ndimage import binary_dilation

import gonilo
from tests.support import SAMPLES

pytestmark = pytest.mark.skipif(
    not (os.environ.get("CI") or (shutil.which("librecad") and shutil.which("pdftoppm"))),
    reason="needs LibreCAD and pdftoppm",
)


def ink(pdf):
    """Where an A3 page is dark, at two pixels a millimetre, without its very edge."""
    size = "-scale-to-x", "840", "-scale-to-y", "594"
    subprocess.run(["pdftoppm", "-png", "-singlefile", *size, pdf, pdf.with_suffix("")], check=True)
    return imread(pdf.with_suffix(".png"))[4:-4, 4:-4, 0] < 0.8


def test_librecad_draws_what_the_pdf_shows(tmp_path):
    dxf, pdf = gonilo.build(gonilo.load(SAMPLES / "worm_zk.toml"), tmp_path, "worm.[dp][xd]f")
    second = shutil.copy(dxf, tmp_path / "second.dxf")
    subprocess.run(
        ["librecad", "dxf2pdf", "-a", "-m", "-p", "420x297", second],
        env=os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path)},
        cwd=tmp_path,
        timeout=120,
        capture_output=True,
    )
    ours, theirs = ink(pdf), ink(tmp_path / "second.pdf")

    def missed(first, other):
        """The share of one picture's ink that is over 2 mm from any of the other's."""
        return (first & ~binary_dilation(other, np.ones((9, 9)))).sum() / first.sum()

    assert max(missed(ours, theirs), missed(theirs, ours)) < 0.02
    assert missed(ours, theirs[::-1]) > 0.2
