"""The range of fasteners."""

from tests.calc.standards.transcription import each_source, our_numbers, sourced, unverified

ENTRIES = [
    sourced("eurocode.us, dowels and bolts", "fasteners.thinnest_mm", {"dowels": 6}),
    sourced("eurocode.us, dowels and bolts", "fasteners.thickest_mm", {"dowels": 30, "bolts": 30}),
    unverified("The thickest nails and screws", "fasteners.thickest_mm", "nails", "screws"),
    sourced("MassTimber-wiki, Randafstanden", "fasteners.least_edge", {"dowels": 3, "bolts": 3}),
    unverified("The edge distance of nails and screws", "fasteners.least_edge", "nails", "screws"),
    unverified("Spacings", "fasteners.least_spacing", "dowels", "bolts", "nails", "screws"),
]


@each_source(ENTRIES)
def test_the_table_agrees_with(entry):
    assert entry.disagreements(our_numbers()) == {}
