"""Real workbooks for tests, written by libraries other than the one that reads them."""

import io
from datetime import date

import openpyxl
import xlwt
from odf import opendocument, table, text


def xlsx(sheets, *, merged_down=None, formats=None) -> bytes:
    """`sheets` maps names to rows. `merged_down` is (top, bottom, column); `formats` is by (row, column)."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if merged_down:
        top, bottom, column = (each + 1 for each in merged_down)
        sheet.merge_cells(start_row=top, end_row=bottom, start_column=column, end_column=column)
    for (row, column), number_format in (formats or {}).items():
        sheet.cell(row + 1, column + 1).number_format = number_format
    return _saved(book)


def xls(sheets, *, merged_down=None, formats=None) -> bytes:
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                shown = (formats or {}).get((r, c), "DD/MM/YYYY" if isinstance(value, date) else "General")
                sheet.write(r, c, value, xlwt.easyxf(num_format_str=shown))
    if merged_down:
        top, bottom, column = merged_down
        sheet.write_merge(top, bottom, column, column, rows[top][column])
    return _saved(book)


def ods(sheets, *, merged_down=None, formats=None) -> bytes:
    book = opendocument.OpenDocumentSpreadsheet()
    top, bottom, column = merged_down or (-1, -1, -1)
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for r, row in enumerate(rows):
            cells = table.TableRow()
            for c, value in enumerate(row):
                cell = _ods_cell(value, (formats or {}).get((r, c)))
                if (r, c) == (top, column):
                    cell.setAttribute("numberrowsspanned", bottom - top + 1)
                cells.addElement(table.CoveredTableCell() if c == column and top < r <= bottom else cell)
            sheet.addElement(cells)
        book.spreadsheet.addElement(sheet)
    return _saved(book)


def _ods_cell(value, number_format):
    if value is None:
        return table.TableCell()
    if isinstance(value, date):
        cell, shown = table.TableCell(valuetype="date", datevalue=value.isoformat()), value
    elif isinstance(value, str):
        cell, shown = table.TableCell(valuetype="string"), value
    else:
        cell = table.TableCell(valuetype="percentage" if number_format == "0%" else "float", value=value)
        shown = {"00000": f"{value:05}", '0.0" in"': f"{value} in"}.get(number_format, value)
    cell.addElement(text.P(text=str(shown)))
    return cell


def _saved(book) -> bytes:
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
