import csv
import io

import openpyxl
import pytest
from openpyxl.styles import Font

from udf_tests.support import FORM_A1, write_xlsx

ROWS = [["Наименование", "Диаметр, мм", "Температура, °C", "Длина, м"], ["Труба", "108", "150,0", "12,5"]]


def delimited(rows, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251", "cp866"])
@pytest.mark.parametrize("delimiter", [";", ",", "\t"])
def test_csv(fill, tmp_path, encoding, delimiter):
    (tmp_path / "list.csv").write_bytes(delimited(ROWS, delimiter).encode(encoding))
    item = fill(tmp_path / "list.csv")["rows"][2]
    assert (item["name"], item["quantity"], item["thickness"]) == ("Труба", 12.5, 50)


def test_form_a1_saved_as_csv_has_no_merges_and_reads_the_same(fill, tmp_path):
    (tmp_path / "form.csv").write_text(delimited(FORM_A1, ";"), encoding="utf-8", newline="")
    rows = fill(tmp_path / "form.csv")["rows"]
    assert {row: item["thickness"] for row, item in rows.items()} == {5: 50, 6: 130, 9: 30, 10: 30, 12: 50}
    assert rows[6]["cover_area"] > 0


def test_table_behind_a_cover_sheet_under_a_title_with_numbered_columns(fill, tmp_path):
    rows = [["Перечень"], [], *([None, *row] for row in (ROWS[0], [1, 2, 3, 4], ROWS[1], ROWS[0], ROWS[1]))]
    rows += [[None, "Итого", None, None, 25], [None, "Составил: инженер"]]
    result = fill(write_xlsx(tmp_path / "in.xlsx", {"Титул": [["Проект", "АЭС"]], "Трубы": rows, "Ещё": ROWS}))
    assert list(result["rows"]) == [5, 7]
    assert "There are lists on “Ещё” too" in result["messages"][0]


def test_units_in_headings_are_converted(fill):
    item = fill([["Diameter, m", "Temperature, °F", "Length (km)"], [0.108, 302, 0.5]])["rows"][2]
    assert (item["d"], item["t"], item["quantity"]) == (108, 150, 500)


def test_the_operating_temperature_is_read_and_an_unknown_column_reported(fill):
    groups = ["Диаметр", "Расчётные условия", "Рабочие условия", "Испытание"]
    result = fill([groups, [None, *["Температура"] * 3], [108, 200, 150, 20]])
    assert result["rows"][3]["t"] == 150
    assert "not read: D “Испытание Температура”." in result["messages"][0]


def test_column_option_overrules_headings(fill):
    assert fill([["d", "t", "hot"], [108, 20, 150]], "--column", "t=C")["rows"][2]["t"] == 150


def test_error_cells_and_unstored_formulas_are_not_taken_for_blanks(fill):
    rows = fill([["d", "t", "t_ambient"], [108, 150, "#N/A"], [108, 150, "=1+1"], [108, 150, None]])["rows"]
    assert "cell C2 “t_ambient”: The cell holds the error “#N/A”" in rows[2]["messages"][0]
    assert "no stored value" in rows[3]["messages"][0]
    assert [item["status"] for item in rows.values()] == ["error", "error", "ok"]


def test_struck_excluded_and_hidden_rows_are_neither_counted_nor_dropped_in_silence(fill, tmp_path):
    rows = [["name", "d", "t", "length", "note"], *(["Pipe", 108, 150, 1, note] for note in ("", "исключено", "", ""))]
    book = openpyxl.load_workbook(write_xlsx(tmp_path / "in.xlsx", {"List": rows}))
    book.active["A2"].font = Font(strike=True)
    book.active.row_dimensions[4].hidden = True
    book.save(tmp_path / "in.xlsx")
    result = fill(tmp_path / "in.xlsx")
    assert [item["status"] for item in result["items"]] == ["skipped", "skipped", "warning", "ok"]
    assert result["totals"]["volume"] == pytest.approx(2 * result["rows"][5]["volume"])
    assert (result["exit"], result["totals"]["missing"]) == (0, 0)


def test_a_merged_cell_is_the_row_above_but_a_merged_length_is_not_counted_twice(fill, tmp_path):
    rows = [["d", "t", "length"], [108, 150, 10], [57, None, 20], [76, None, None]]
    items = fill(write_xlsx(tmp_path / "in.xlsx", {"List": rows}, ["B2:B4", "C3:C4"]))["items"]
    assert [(item["t"], item["status"]) for item in items] == [(150, "ok"), (150, "ok"), (150, "error")]
