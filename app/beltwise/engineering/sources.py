"""Where figures come from, as named in working and findings."""

from beltwise.words import Text

BS_3790 = Text("BS 3790, as reproduced by Dunlop")
DUNLOP = Text("Dunlop Argentina, Correas de transmisión industrial")
TEXROPE = Text("Texrope catalogue, as given in Transmisión por correas")
FENNER = Text("Fenner's wedge belt tensioning table")
WEDGE_PULLEYS = Text("Fenner's tensioning bands and a pump maker's manual")
CONTINENTAL = Text("Continental")
SHIGLEY = Text("Shigley, Mechanical Engineering Design")
PRUFTECHNIK = Text("Prüftechnik")
HABASIT = Text("Habasit, Power transmission belts: engineering guide 6026")
POLYCORD = Text("Habasit, Polycord round belt leaflet")
BELT_TECHNOLOGIES = Text("Belt Technologies, Design guide for metal belts")
MAKER = Text("The maker's figure, as typed in for this drive")
TYPED = Text("As typed in for this drive")
GEOMETRY = Text("Geometry")
BELT_CODE = Text("The belt's code")
DERIVED = Text("Derived from the figures above")
OUR_RULE = Text("Beltwise's own rule")
