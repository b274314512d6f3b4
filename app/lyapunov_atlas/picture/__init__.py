"""Exponents in, bytes out."""
