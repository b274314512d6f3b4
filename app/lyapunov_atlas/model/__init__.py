"""What is asked for, in exact numbers: parsed and checked once."""
