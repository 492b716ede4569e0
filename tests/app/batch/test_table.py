import datetime
import zipfile

import openpyxl
import pytest

import gonilo
from gonilo.batch.table import read_table

HEADER = ["name", "kind", "module", "mean_diameter", "length"]
CLEAN = {"kind": "worm", "module": 2.5, "mean_diameter": 25.4, "length": 40}


@pytest.fixture
def rows(tmp_path):
    def rows(text, encoding="utf-8"):
        (tmp_path / "table.csv").write_bytes(text.encode(encoding))
        return read_table(tmp_path / "table.csv")

    return rows


@pytest.fixture
def workbook(tmp_path):
    """Saves two good rows after ``change`` has had the sheet, and ``patch`` its XML."""

    def workbook(change, patch=None):
        book, path = openpyxl.Workbook(), tmp_path / "table.xlsx"
        for cells in (HEADER, ["a", *CLEAN.values()], ["b", *CLEAN.values()]):
            book.active.append(cells)
        change(book.active)
        book.save(path)
        with zipfile.ZipFile(path) as archive:
            members = {name: archive.read(name) for name in archive.namelist()}
        with zipfile.ZipFile(path, "w") as archive:
            for name, data in members.items():
                archive.writestr(name, patch(data) if patch else data)
        return read_table(path)

    return workbook


def design(row):
    assert not row.error
    return gonilo.load(row.values)


@pytest.mark.parametrize(
    "text",
    [
        "name,kind,module,mean_diameter,length\na,worm,2.5,25.4,40",
        "Name;Kind;Module;Mean diameter;Length\r\na;Worm;2,5;25,4;40\r\n;;;;\r\n",
        'name\tkind\tmodule\tMeanDiameter\tlength\na\tworm\t2,5 mm\t1"\t40\n',
        'name, kind, module, mean_diameter, length\na , worm, "2,5" , "1 in", 40 \n',
        "sep=;\nWorms, May;\n\nname;kind;module;mean_diameter;length;\n\na;worm;2.5;25.4;40;",
        "name,kind,Module (mm),Mean diameter [in],Length (in)\na,worm,2.5,1,40 mm\n",
        "name,kind,module,mean_diameter,length,# note\n# ordered\na,worm,2.5,25.4,40,urgent\n",
        ",name,kind,module,mean_diameter,length,bore,crank\n0,a,worm,2.5,25.4,40.0,-,N/A\n",
        "name,kind,module,mean_diameter,length,Notes\n,-,[mm],in,cm\na,worm,2.5,1,4,urgent\n",
        "name,kind,crank\n\nkind,length,name,module,mean_diameter\nworm,40,a,2.5,25.4\n",
    ],
)
def test_a_table_as_saved_is_the_clean_one(rows, text):
    (row,) = rows(text)
    assert (row.name, design(row)) == ("a", gonilo.load(CLEAN))


def test_excels_unicode_text_and_code_page(rows):
    text = "name\tkind\nPolž Kovač\tworm\n"
    assert rows(text, "utf-16")[0].name == "Polž Kovač"
    with pytest.warns(UserWarning, match="Windows-1250"):
        assert rows(text, "cp1250")[0].name == "Polž Kovač"


def test_nested_keys_lists_and_text_that_looks_like_a_number(rows):
    (row,) = rows(
        "kind;module;mean_diameter;length;Drawing number;shaft.left;extra_formats\n"
        "worm;2,5;25,4;40;1.200;[{diameter = 15, length = 20}];stl, 3mf\n"
    )
    more = {"drawing.number": "1.200", "shaft.left": [{"diameter": 15, "length": 20}]}
    assert design(row) == gonilo.load(CLEAN | more | {"extra_formats": ["stl", "3mf"]})


def test_rows_without_names_are_counted_whatever_stands_between(rows):
    found = rows("Title\nkind,module\nworm,1\n\nworm,2\n")
    assert [(row.name, row.number) for row in found] == [("design_1", 3), ("design_2", 5)]


@pytest.mark.parametrize(
    ("separator", "module", "length", "meaning"),
    [
        (";", "2,5", "1,234", "1.234"),
        (";", "2", "1,234", "1.234"),
        (";", "2.5", "1.234", "1.234"),
        (",", "2", "1.234", "1.234"),
        (";", "2,5", "1.234", "Write 1234 or 1,234."),
        (";", "2", "1.234", "Write 1234 or 1,234."),
        (",", '"2,5"', "1.234", "Write 1234 or 1,234."),
        (",", "2.5", '"1,234"', "Write 1234 or 1.234."),
        ("\t", "2", "1,234", "Write 1234 or 1.234."),
    ],
)
def test_three_decimals_go_by_the_rest_of_the_table(rows, separator, module, length, meaning):
    (row,) = rows(f"kind|module|length\nworm|{module}|{length}".replace("|", separator))
    assert row.error.endswith(meaning) if "Write" in meaning else row.values["length"] == meaning


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("b,worm,2,5,40,", "decimal comma"),
        ("b,worm,2.5,40.5,,x", 'column 6: holds "x", but has no heading'),
        ("b,,2,40", "kind: is missing"),
        ("b,gear,2,40", 'kind: "gear" is not known'),
        ("b,worm,#REF!,40", "module: holds the spreadsheet's error"),
        ("#REF!,#REF!,2,40", "name: holds the spreadsheet's error"),
        ("A,worm", "already that of row 2"),
        ("../b,worm", "holds /"),
        ("C:\\b,worm", "holds :"),
        ("..,worm", "dot"),
        ("b.,worm", "dot"),
        ("b\x07,worm", "unprintable"),
        ("Com1.left,worm", "reserved on Windows"),
        ("Summary.CSV,worm", "reserved for the summary"),
        ("ž" * 101 + ",worm", "longer than 200 bytes"),
    ],
)
def test_a_bad_row_spoils_no_other(rows, line, cause):
    first, bad, last = rows(f"name,kind,module,length,bore\na,worm\n{line}\n#1,worm\n")
    assert cause in bad.error
    assert (first.error, last.error, last.name) == ("", "", "#1")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", 'no header row with a column "kind"'),
        ("name,module\na,2\n", 'no header row with a column "kind"'),
        ("name,kind\n", "no rows"),
        ("kind,length,Length (in)\nworm,1,2\n", "twice"),
        ('name,kind\n"a,worm\nb,worm\n', "row 2 .* quotation mark"),
        pytest.param("kind\n" + "worm\n" * 10_001, "more than 10000 rows", id="rows"),
        pytest.param("kind\nworm" + ",1" * 500, "more than 500 columns", id="columns"),
        ("PK\x03\x04 and no more", "no sound xlsx"),
        ("\xd0\xcf\x11\xe0", "xls workbook"),
    ],
)
def test_a_bad_table_is_refused_as_a_whole(rows, text, cause):
    with pytest.raises(gonilo.DesignError, match=cause):
        rows(text, "latin-1")


def test_a_date_that_lost_its_format(rows):
    assert "count of days" in rows("kind,drawing.date\nworm,46053\n")[0].error


def setting(place, value, form="General"):
    def change(sheet):
        sheet[place] = value
        sheet[place].number_format = form

    return change


def test_a_workbook_with_a_title_merged_cells_and_a_date(workbook):
    def change(sheet):
        sheet["F1"], sheet["F2"] = "drawing.date", datetime.date(2026, 1, 31)
        sheet.insert_rows(1, 2)
        sheet["A1"] = "Worms"
        sheet.merge_cells("F4:F5")
        sheet.parent.create_sheet("Notes", 0)["A1"] = "See the next sheet"

    found = workbook(change)
    assert [row.number for row in found] == [4, 5]
    dated = gonilo.load(CLEAN | {"drawing.date": "2026-01-31"})
    assert [design(row) for row in found] == [dated, dated]


@pytest.mark.parametrize(
    ("value", "form", "diameter"),
    [
        (25.437, "0.0", 25.437),
        (1, '0.00" in"', 25.4),
        (1, '# ?/?\\"', 25.4),
        (25.4, "0.0\\ \\m\\m", 25.4),
        (25.4, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-', 25.4),
    ],
)
def test_a_cells_format_gives_its_unit_but_rounds_nothing(workbook, value, form, diameter):
    assert design(workbook(setting("D2", value, form))[0]).mean_diameter == diameter


def test_per_cent_suits_a_ratio_but_no_length(workbook):
    def change(sheet):
        sheet["F1"] = "clearance"
        setting("F2", 0.25, "0%")(sheet)
        setting("D3", 25.4, "0%")(sheet)

    ratio, length = workbook(change)
    assert design(ratio).clearance == 0.25
    with pytest.raises(gonilo.DesignError, match=r'mean_diameter: "2540%"'):
        design(length)


@pytest.mark.parametrize(
    ("value", "form", "cause"),
    [
        (datetime.date(2026, 5, 2), "dd. mmm", "made a date or time of it (2026-05-02)"),
        (2.5, "d-mmm", "made a date"),
        ("=5/2", "General", "formula whose value was not saved"),
        ("#DIV/0!", "General", "spreadsheet's error"),
    ],
)
def test_a_cell_that_is_no_longer_the_number_typed(workbook, value, form, cause):
    bad, good = workbook(setting("C2", value, form))
    assert bad.error.startswith("module: ") and cause in bad.error
    assert design(good) == gonilo.load(CLEAN)


def test_a_formula_counts_with_its_saved_value_but_not_with_a_placeholder(workbook):
    def saved(value):
        def patch(xml):
            return xml.replace(b"<v />", b"<v>%b</v>" % value).replace(
                b"<v></v>", b"<v>%b</v>" % value
            )

        return workbook(setting("C2", "=5/2"), patch)[0]

    assert design(saved(b"2.5")) == gonilo.load(CLEAN)
    assert "not saved" in saved(b"0").error


def test_further_sheets_with_tables_are_named(workbook):
    with pytest.warns(UserWarning, match='only the sheet "Sheet" is built, not "Sheet Copy"'):
        assert len(workbook(lambda sheet: sheet.parent.copy_worksheet(sheet))) == 2
