"""Prints one table. `make bench ARGS="serving rendering"` runs only those parts, and --avx2 narrows the kernels."""

import os
import sys
from importlib import import_module

from benchmarks.widths import AVX2

PARTS = ("kernels", "serving", "rendering", "films", "finder", "following", "escape", "formulas", "looks", "starting")

chosen = [word for word in sys.argv[1:] if word != "--avx2"]
if "--avx2" in sys.argv:
    os.environ.update(AVX2)
if unknown := set(chosen) - set(PARTS):
    sys.exit(f"There is no part {', '.join(unknown)}. Choose from {', '.join(PARTS)}.")
# OpenBLAS's idle threads would spin beside what is timed.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

print("| work | measured | target | met |\n|---|---|---|---|")
for part in chosen or PARTS:
    for row in import_module(f"benchmarks.{part}").rows():
        verdict = "" if not row.target else "yes" if row.met else "**no**"
        figure = f"{row.ratio:.2f}" if row.ratio < 10 else f"{row.ratio:.0f}"
        print(f"| {row.work} | {figure} {row.unit} | {row.target} | {verdict} |", flush=True)
