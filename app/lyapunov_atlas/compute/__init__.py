"""Grid in, exponents out."""
