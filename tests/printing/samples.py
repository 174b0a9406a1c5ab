from dataclasses import replace

from beltwise.printing.labels import LabelContent, LabelLine, PrintSetup, find_sheet, make_labels
from beltwise.printing.worker import no_progress

BASE = "http://192.168.1.20:8000/m/"
TARGET = "Deflect 8.9 mm, 32 to 48 N"
PUMP = LabelContent(
    BASE + "7K3M9QXA",
    "7K3M9QXA",
    "P-101",
    "Cooling water pump",
    (LabelLine("4 × B59", TARGET),),
    "Target as of 14 Mar 2026",
    "Isolate and lock out first; refit the guard.",
)


def pumps(count):
    codes = [f"{number * 0x9E3779B1 % 16**8:08X}" for number in range(count)]
    return [replace(PUMP, address=BASE + code, code=code) for code in codes]


def printed(contents, sheet="L7160", **setup):
    return make_labels(no_progress, contents, PrintSetup(find_sheet(sheet), **setup))
