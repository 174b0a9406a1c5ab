"""A made-up plant, to try Beltwise with and to measure it on."""
