"""Speeds as ratios to a baseline measured in the same run: `python benchmarks/speed.py [ROWS]`.

The engine's baseline is what a Python user would write: ht's `cylindrical_heat_transfer` inside
scipy's `brentq`, once per row. That of `fill` is bare reading of its input with calamine plus bare
writing of the same cells with XlsxWriter.
"""

import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ht
import numpy as np
import openpyxl
import python_calamine
import xlsxwriter
from scipy.optimize import brentq

import thermoxl

ARRAY_ROWS = 100_000
DIAMETERS = (32.0, 57.0, 89.0, 108.0, 159.0, 219.0, 325.0, 530.0, 820.0, 1220.0, 2400.0)


def best_times(*works: tuple[Callable[[], object], int]) -> list[float]:
    """Seconds per call of each (work, calls per round). They take turns, so that a busy spell slows all alike."""
    rounds = [[timeit.timeit(work, number=calls) / calls for work, calls in works] for _ in range(20)]
    return [min(times) for times in zip(*rounds, strict=True)]


def baseline_solve() -> float:
    def excess(thickness: float) -> float:
        heat = ht.cylindrical_heat_transfer(423.15, 298.15, 1e9, 7, 0.108, [thickness], [0.064])
        return float(heat["Q"]) * 1.2 - 87

    return float(brentq(excess, 1e-4, 1))


def mixed_rows(count: int) -> dict[str, Any]:
    random = np.random.default_rng(0)
    return {
        "d": random.choice(DIAMETERS, count),
        "t": random.integers(-50, 500, count).astype(float),
        "material": random.choice(["mineral-mat-100", "basalt-superfine"], count).tolist(),
        "location": random.choice(["П", "О", "Т", "ППП"], count).tolist(),
        "purpose": random.choice(["НП", "НП", "ТБ"], count).tolist(),
    }


def write_cells(path: Path, sheets: list[list[Any]]) -> None:
    with xlsxwriter.Workbook(path) as workbook:
        for rows in sheets:
            sheet = workbook.add_worksheet()
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)


def fill_ratio(count: int, folder: Path) -> float:
    columns = {"name": [f"Труба {at}" for at in range(count)], **mixed_rows(count), "length": [12.5] * count}
    source, output = folder / "list.xlsx", folder / "out.xlsx"
    write_cells(source, [[list(columns), *zip(*columns.values(), strict=True)]])
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "thermoxl", "fill", source, "-o", output], capture_output=True, check=True)
    whole = time.perf_counter() - start

    book = openpyxl.load_workbook(output, read_only=True)
    cells = [list(sheet.iter_rows(values_only=True)) for sheet in book]
    book.close()
    start = time.perf_counter()
    python_calamine.CalamineWorkbook.from_path(source).get_sheet_by_index(0).to_python()
    write_cells(folder / "bare.xlsx", cells)
    return whole / (time.perf_counter() - start)


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000
    rows = mixed_rows(ARRAY_ROWS)
    solve, array, scalar = best_times(
        (baseline_solve, 2000),
        (lambda: thermoxl.ins_thickness(**rows), 1),
        (lambda: thermoxl.ins_thickness(108, 150), 300),
    )
    per_row = array / ARRAY_ROWS
    print(f"baseline, one solve: {solve * 1e6:.0f} µs")
    print(f"ins_thickness on {ARRAY_ROWS:,} mixed rows: {solve / per_row:.0f} times faster per row")
    print(f"one scalar call: {scalar / solve:.1f} times one solve")
    with tempfile.TemporaryDirectory() as folder:
        print(f"fill on {count:,} rows: {fill_ratio(count, Path(folder)):.1f} times bare reading and writing")


if __name__ == "__main__":
    main()
