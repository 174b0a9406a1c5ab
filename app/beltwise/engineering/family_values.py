"""Labels and units of the values that flat, round and metal belts add."""

from beltwise.words import Text

FAMILY_VALUES: dict[str, tuple[Text, str]] = {
    "marks_mm": (Text("Mark spacing, tensioned"), "mm"),
    "order_length_mm": (Text("Length to order"), "mm"),
    "bending_stress_n_mm2": (Text("Bending stress"), "N/mm²"),
}
