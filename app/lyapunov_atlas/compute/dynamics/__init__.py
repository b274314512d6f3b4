"""The dynamics behind a pixel: its orbit, its cycle, and the bifurcation diagram around it."""
