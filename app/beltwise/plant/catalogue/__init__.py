"""The plant's own belts: `figures` lends their data to assessments, and `editing` changes them."""
