import codecs

import pytest

from gonilo import DesignError
from gonilo.text_files import read_text

TEXT = 'kind = "worm"\ntitle = "Polž 16°"\n'


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "file").write_bytes(data)
        return read_text(tmp_path / "file", 1000)

    return read


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_unicode_with_any_line_ends_needs_no_warning(read, mark, encoding, end):
    assert read((mark + TEXT.replace("\n", end)).encode(encoding)) == TEXT


def test_leavings_of_other_programs(read):
    assert read(TEXT.encode("utf-32")) == TEXT
    assert read(codecs.BOM_UTF8 * 2 + TEXT.encode() + b"\x1a") == TEXT


@pytest.mark.parametrize(
    ("page", "words"),
    [
        ("cp1252", "Jürgen Größe"),
        ("cp1252", "16°42'"),
        ("cp1252", "2½ in"),
        ("cp1252", "Réducteur à vis, pièce"),
        ("cp1252", "Señor Muñoz"),
        ("cp1252", "Søren Ærø"),
        ("cp1252", "“Feed” – Ø40"),
        ("cp1252", "João"),
        ("cp1250", "Polž, Kovač"),
        ("cp1250", "Šnekové kolo řízení"),
        ("cp1250", "Ślimak Łódź"),
        ("cp1251", "Вал"),
        ("cp1253", "Ατέρμων κοχλίας"),
        ("cp1254", "Sonsuz dişli Çağrı"),
        ("cp932", "ウォーム歯車"),
        ("cp949", "웜 기어"),
        ("gbk", "蜗杆传动"),
        ("cp850", "Müller Größe"),
        ("mac_roman", "Müller Größe"),
    ],
)
def test_a_code_page_is_guessed_and_named(read, page, words):
    text = f'kind = "worm"\ntitle = "{words}"\n'
    with pytest.warns(UserWarning, match=f"read as .*{page}.*save it as UTF-8"):
        assert read(text.encode(page)) == text


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("Tür\n".encode() + "Tür\n".encode("cp1252"), "changes its encoding in line 2"),
        ("Tür für Größe".encode() + b"\xa0", "damaged"),
        (TEXT.encode("utf-16")[:-1], "damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"#" * 1001, "larger than the limit"),
    ],
)
def test_what_cannot_be_read(read, data, cause):
    with pytest.raises(DesignError, match=cause):
        read(data)


def test_a_missing_file_or_a_folder(tmp_path):
    for path in (tmp_path / "missing", tmp_path):
        with pytest.raises(DesignError, match="cannot be read"):
            read_text(path, 1000)
