#!/usr/bin/env bash
# The blank sheet, filled in by other programs and saved as CSV and as a workbook.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

# fill SHEET COLUMN: takes each value from that column, or else from the other limit, or says yes.
fill() {
    /usr/bin/python3 - "$@" <<'PYTHON'
import csv, sys
rows = list(csv.DictReader(open(sys.argv[1], encoding="utf-8")))
out = csv.DictWriter(sys.stdout, rows[0].keys())
out.writeheader()
for row in rows:
    out.writerow({**row, "value": row[sys.argv[2]] or row["min"] or row["max"] or "yes"})
PYTHON
}

failing='" ".join(r["id"] for r in j["inputs"][0]["rules"] if r["status"] == "fail")'

for standard in iso7065 iso5652 iso4057 iso14251 iso20062; do
    expect_exit 0 magcheck sheet -s $standard -o $standard.csv
    expect_equal "$(head -n 1 $standard.csv)" rule,clause,symbol,quantity,min,max,unit,value,uncertainty,note
    expect_exit 3 magcheck validate $standard.csv
    expect_text "not filled in"
    for column in min max; do
        fill $standard.csv $column >filled.csv
        expect_exit 0 magcheck validate --strict filled.csv --json report.json
        expect_equal "$(json report.json 'j["inputs"][0]["standard"]')" $standard
    done
done
expect_exit 3 magcheck validate -s iso4057 filled.csv
expect_text "another standard"
expect_exit 2 magcheck sheet -o none.csv

# What a cell holds stays text in every report.
printf 'rule,value\niso14251:8.1:l1,126\n<script>x</script>,=1+1\n' >hostile.csv
expect_exit 3 magcheck validate hostile.csv --junit hostile.xml --html hostile.html
/usr/bin/python3 -c 'import xml.dom.minidom as x; x.parse("hostile.xml")'
expect_text '&lt;script&gt;x' hostile.html

/usr/bin/python3 - <<'PYTHON'
import datetime, zipfile, openpyxl, xlsxwriter

book = openpyxl.Workbook()
book.active.title = "Cover"
book.active["A1"] = "Cartridge 7"
case = book.create_sheet("Case")
for row in (["Dimensions"], [], [None, "Value", "RULE", "Unit"],
            [None, 125.32, "iso14251:8.1:l1"], [None, 109320, "iso14251:8.1:l2", "µm"],
            [None, True, "iso14251:7.4:continuity"], [None, "3,01", "iso14251:8.1:r1"]):
    case.append(row)
book.save("openpyxl.xlsx")
case["B4"] = datetime.date(2025, 5, 1)
book.save("date.xlsx")
case["B4"] = "=125+1"
case.append([None, datetime.date(2025, 5, 1), "Date"])
book.save("formula-empty.xlsx")

book = openpyxl.Workbook()
for row in (["Tested on", datetime.date(2025, 5, 1)], ["rule", "value"], ["iso14251:7.9:cupping", 0.02]):
    book.active.append(row)
book.active["B3"].number_format = '0.00" in"'
book.save("unit-format.xlsx")

book = openpyxl.Workbook()
for row in (["rule", "value", "unit"], ["iso14251:7.7.1:deviation", 0.1, "in"],
            ["iso14251:7.9:cupping", 0.02], ["iso14251:8.1:l1", 125]):
    book.active.append(row)
book.active.merge_cells("C2:C3")
book.save("merged.xlsx")

with xlsxwriter.Workbook("formula-zero.xlsx") as book:
    page = book.add_worksheet()
    page.write_row(0, 0, ["rule", "value"])
    page.write_row(1, 0, ["iso4057:5.1.5:transmittance", "=0.3*2"])

with xlsxwriter.Workbook("xlsxwriter.xlsx", {"constant_memory": True}) as book:
    page = book.add_worksheet()
    page.write_row(0, 0, ["rule", "value"])
    page.write_rich_string(1, 0, "iso4057:5.1.1:", book.add_format({"bold": True}), "width")
    page.write_formula(1, 1, "=6+0.3", None, 6.3000000000000007)
    page.write(2, 0, "iso4057:5.1.5:transmittance")
    page.write(2, 1, 0.006, book.add_format({"num_format": "0.0%"}))

with zipfile.ZipFile("openpyxl.xlsx") as whole, zipfile.ZipFile("entities.xlsx", "w") as changed:
    for name in whole.namelist():
        doctype = b'<!DOCTYPE w [<!ENTITY e "text">]>' if name.endswith("sheet2.xml") else b""
        changed.writestr(name, doctype + whole.read(name))

# Every part under another name, a format with a high id, and escapes in a text.
changes = [("xl/workbook.xml", "Book/Main.xml"), ("xl/_rels/workbook.xml", "book/_rels/main.xml"),
           ('"styles.xml', '"../book/./my%20looks.xml'), ("xl/styles.xml", "book/my looks.xml"),
           ("xl/", "book/"), ('numFmtId="164"', 'numFmtId="4000000000"'),
           (":transmittance", ":transmit_x0074_ance_x000D_")]
with zipfile.ZipFile("xlsxwriter.xlsx") as whole:
    for archive in "renamed.xlsx", "no-styles.xlsx":
        with zipfile.ZipFile(archive, "w") as changed:
            for name in whole.namelist():
                text = whole.read(name).decode()
                for old, new in changes:
                    name, text = name.replace(old, new), text.replace(old, new)
                if archive == "renamed.xlsx" or "looks" not in name:
                    changed.writestr(name, text)
PYTHON

expect_exit 1 magcheck validate openpyxl.xlsx --json report.json
expect_text "cell Case!B7"
expect_equal "$(json report.json "$failing")" iso14251:8.1:r1
expect_equal "$(json report.json 'sum(r["status"] == "pass" for r in j["inputs"][0]["rules"])')" 3
expect_exit 1 magcheck validate - <openpyxl.xlsx

# A unit in merged cells holds for each of their rows, and for no other.
expect_exit 1 magcheck validate merged.xlsx --json report.json
expect_equal "$(json report.json "$failing")" iso14251:7.9:cupping

# 0.6 % is stored as 0.006, which would pass.
for book in xlsxwriter.xlsx renamed.xlsx; do
    expect_exit 1 magcheck validate "$book" --json report.json
    expect_equal "$(json report.json "$failing")" iso4057:5.1.5:transmittance
done
expect_exit 3 magcheck validate no-styles.xlsx
expect_text "lacks its part of styles"

expect_exit 1 magcheck validate unit-format.xlsx
expect_text "found 0.02 in"
expect_text "title: Tested on, 2025-05-01"

expect_exit 3 magcheck validate date.xlsx
expect_text "cell Case!B4: the spreadsheet has stored a date"
for book in formula-{empty,zero}.xlsx; do
    expect_exit 3 magcheck validate "$book"
    expect_text "formula with no stored result' is not a number"
done
expect_exit 3 magcheck validate entities.xlsx
expect_text "declares a document type"
head -c 3000 openpyxl.xlsx >cut.xlsx
expect_exit 3 magcheck validate cut.xlsx
