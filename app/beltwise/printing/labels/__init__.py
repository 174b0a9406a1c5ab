"""Labels of any kind: `LabelContent` is laid out once, then drawn as PDF, web page, ZPL, PNG or SVG."""

from beltwise.printing.labels.content import LabelContent, LabelLine
from beltwise.printing.labels.output import LabelFile, LabelFormat, PrintSetup, make_calibration_page, make_labels
from beltwise.printing.labels.sheets import Sheet, default_sheet, find_sheet, stock_sheets

__all__ = [
    "LabelContent",
    "LabelFile",
    "LabelFormat",
    "LabelLine",
    "PrintSetup",
    "Sheet",
    "default_sheet",
    "find_sheet",
    "make_calibration_page",
    "make_labels",
    "stock_sheets",
]
