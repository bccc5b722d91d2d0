"""Files to grids of cells and to tables; results to styled sheets."""
