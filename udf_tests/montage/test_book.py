"""The written workbook, read back by openpyxl and recalculated by formualizer."""

import zipfile

import formualizer
import openpyxl
import pytest
from pytest import approx

from thermoxl.cli import main
from udf_tests.support import EXAMPLE, write_form_a1


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    path = tmp_path_factory.mktemp("book") / "example.xlsx"
    assert main(["fill", str(EXAMPLE), "-o", str(path), "--explain", "8", "11-12"]) == 0
    return path


def values(path):
    return openpyxl.load_workbook(path, data_only=True)


def row_of(sheet, start):
    return next(row for row in sheet.iter_rows() if str(row[0].value).startswith(start))


def texts(sheet):
    return [cell for row in sheet.iter_rows(values_only=True) for cell in row if isinstance(cell, str)]


def formulas(path):
    return [
        cell
        for sheet in openpyxl.load_workbook(path)
        for row in sheet.iter_rows()
        for cell in row
        if cell.data_type == "f"
    ]


def recalculated(path, *edits):
    engine = formualizer.load_workbook(str(path))
    for cell, value in edits:
        engine.set_value(cell.parent.title, cell.row, cell.column, value)
    engine.evaluate_all()
    return lambda cell: engine.get_value(cell.parent.title, cell.row, cell.column)


def test_sheets_and_print_setup(example):
    book = values(example)
    assert book.sheetnames == [
        "Ведомость", "Конструкции", "Спецификация", "Объёмы работ", "Расчёт", "Подсчёт", "Замечания", "Настройки",
        "Пояснения",
    ]  # fmt: skip
    form = book.worksheets[0]
    assert (form.page_setup.paperSize, form.page_setup.orientation) == (8, "landscape")
    assert all(sheet.print_title_rows == "$3:$4" and sheet.page_setup.fitToHeight == 0 for sheet in book)
    assert {"ПРИМЕР-ТИ.ТМВ", "Разработал", "Утвердил"} <= set(texts(form))
    assert {"thermoxl 0.1.0", "РД ЭО 0586-2004"} <= set(texts(book["Настройки"]))
    assert {"ячейка D8", "настройки", "как у трубы в строке 11"} <= set(texts(book["Пояснения"]))


def test_stored_values_are_what_the_formulas_give(example):
    stored, value_of, cells = values(example), recalculated(example), formulas(example)
    assert len(cells) > 500
    for cell in cells:
        assert stored[cell.parent.title][cell.coordinate].value == approx(value_of(cell)), cell


def totals(book):
    form, specification, works = book["Ведомость"], book["Спецификация"], book["Объёмы работ"]
    grand = row_of(form, "Всего")
    volumes = grand[12], row_of(specification, "Итого тепло")[4], row_of(works, "Итого тепло")[3]
    return volumes, (grand[10], row_of(specification, "Итого покров")[4], row_of(works, "Итого покров")[3])


def test_totals_agree_across_sheets_and_sections(example):
    book = values(example)
    for first, *others in totals(book):
        assert [cell.value for cell in others] == approx([first.value] * 2)
    form = book["Ведомость"]
    sections = [row_of(form, f"Итого по разделу «{number} ")[12].value for number in (1, 2, 3)]
    assert sum(sections) == approx(row_of(form, "Всего")[12].value)


def test_every_sheet_follows_a_corrected_length(example):
    book = values(example)
    line = row_of(book["Ведомость"], "1.2.1")
    assert line[13].value == "К1\nОП – 7 шт.\nОК – 19 шт.\nОС – 192 шт."  # 22 m up, 64 m along
    value_of = recalculated(example, (line[2], 96))
    for cells, per_metre in zip(totals(book), (line[11].value, line[9].value), strict=True):
        assert [value_of(cell) - cell.value for cell in cells] == approx([10 * per_metre] * 3)
    assert value_of(line[13]) == "К1\nОП – 7 шт.\nОК – 22 шт.\nОС – 222 шт."


def test_the_norms_example_on_paper(fill, tmp_path):
    fill(write_form_a1(tmp_path / "form.xlsx"))
    book = values(tmp_path / "out.xlsx")
    form = book["Ведомость"]
    starts = [row[0].split()[0] for row in form.iter_rows(min_row=5, values_only=True) if row[0]]
    assert " ".join(starts) == "1 1.1 1.2 Итого 2 2.1 2.1.1 2.1.2 Итого 2.2 2.2.1 Итого Итого Всего"
    assert "Пароизоляция" in row_of(form, "2.1.1")[6].value
    assert "съёмная" in row_of(form, "2.1.2")[6].value
    assert row_of(form, "1.2")[13].value.endswith("ОК – 12 шт.")  # four vessels of 10.5 m
    for remark in book["Замечания"].iter_rows(min_row=5):
        target = form[remark[1].hyperlink.location.split("!")[1]]
        assert target.value.startswith(remark[3].value)


def test_a_bad_row_keeps_its_place_and_is_counted_as_missing(fill, tmp_path):
    fill([["name", "d", "t", "length"], ["One", 108, 150, 1], ["Two", 108, 720, 1], ["Three", 57, 150, 1]])
    book = values(tmp_path / "out.xlsx")
    form = book["Montage sheet"]
    bad = row_of(form, "Two")
    assert (bad[0].row, bad[3].value, bad[12].value) == (6, 720, None)
    assert bad[6].value.startswith("NOT DESIGNED.\nRow 3, cell C3")
    assert bad[0].fill.fgColor.rgb != form["A5"].fill.fgColor.rgb
    assert row_of(form, "Grand")[13].value == "Objects missing from the total: 1"
    assert all("Objects missing from the total: 1" in texts(book[name]) for name in ("Specification", "Work volumes"))


def test_a_list_of_nothing_but_bad_rows_is_still_written(fill, tmp_path):
    assert fill([["d", "t"], [108, 720]], "--explain", "2")["exit"] == 1
    assert any("720 °C is above" in text for text in texts(values(tmp_path / "out.xlsx")["Explanations"]))


def test_users_text_stays_text(fill, tmp_path):
    names = ["=1+1", "+SUM(A1)", "@x", "{=A1}", "http://example.org", "<r><t>x</t></r>"]
    rows = "\n".join(f"{name};108;{t};1" for name in names for t in (150, "=2+2"))
    (tmp_path / "list.csv").write_text(f"name;d;t;length\n=A1;;;\n{rows}\na\x01b;108;150;1", encoding="utf-8")
    fill(tmp_path / "list.csv", "--set", "designation=R&D &P", "--set", "project==B2")
    book = values(tmp_path / "out.xlsx")
    assert set(names) <= set(texts(book["Calculation"]))
    assert {"=A1", "=2+2", "=B2"} <= set(texts(book["Montage sheet"]))
    assert not {cell.value for cell in formulas(tmp_path / "out.xlsx")} & {"=1+1", "=2+2", "=A1", "=B2"}
    with zipfile.ZipFile(tmp_path / "out.xlsx") as archive:
        assert "R&amp;&amp;D &amp;&amp;P" in archive.read("xl/worksheets/sheet1.xml").decode()


def test_a_name_too_tall_for_one_row_runs_on(fill, tmp_path):
    lines = [f"Elbow no. {number}" for number in range(80)]
    fill([["name", "d", "t", "length"], ["\n".join(lines), 108, 150, 1]])
    form = values(tmp_path / "out.xlsx")["Montage sheet"]
    assert set(lines) <= {line for text in texts(form) for line in text.split("\n")}
    assert max(row.height for row in form.row_dimensions.values()) <= 409


@pytest.mark.parametrize("language", ["ru", "en"])
def test_template_has_hints_and_lists_and_every_choice_on_them_fills(run, fill, tmp_path, language):
    run("template", "-o", tmp_path / "blank.xlsx", "--lang", language)
    book = openpyxl.load_workbook(tmp_path / "blank.xlsx")
    sheet = book.worksheets[0]
    rules = sheet.data_validations.dataValidation
    assert len(rules) == sheet.max_column
    assert all(rule.prompt for rule in rules)
    row = 1
    for rule in (rule for rule in rules if rule.type == "list"):
        for (choice,) in book.worksheets[-1][rule.formula1.split("!")[1].replace("$", "")]:
            row += 1
            sheet.cell(row, 3, 1), sheet.cell(row, 4, "57"), sheet.cell(row, 5, 60)
            sheet.cell(row, next(iter(rule.sqref.ranges)).min_col, choice.value)
    book.save(tmp_path / "blank.xlsx")
    result = fill(tmp_path / "blank.xlsx")
    assert len(result["items"]) == row - 1 > 60
    assert result["messages"] == []
    assert not [item for item in result["items"] if "not known" in " ".join(item["messages"])]
