"""A job as plain data, for `--json`."""

from collections import Counter
from typing import Any

import numpy as np

from thermoxl.cases import choices
from thermoxl.engine.sizing import GOVERNING
from thermoxl.montage.job import Job
from thermoxl.physics import Array, Codes, Mask
from thermoxl.version import __version__
from thermoxl.wording import Words


def _figures(values: Array, rows: Mask) -> list[float | None]:
    return [
        None if value != value else value for value in np.where(rows & np.isfinite(values), values, np.nan).tolist()
    ]


def _ids(ids: list[str], codes: Codes, rows: Mask) -> list[str | None]:
    return [ids[code] if known else None for code, known in zip(codes.tolist(), rows.tolist(), strict=True)]


def totals(job: Job) -> dict[str, float]:
    counts = Counter(job.statuses)
    return {
        **{name: float(np.nansum(values)) for name, values in job.totals._asdict().items()},
        "items": job.objects.size,
        **{status: counts[status] for status in ("ok", "warning", "error", "skipped")},
        "missing": int(job.missing.sum()),
    }


def as_data(job: Job, words: Words) -> dict[str, Any]:
    """A figure that a row lacks is null. `layers` lists their thicknesses, inside out."""
    design, cases, done = job.design, job.objects.cases, job.designed
    basis, everywhere = design.basis, cases.everywhere
    remarks = job.remarks(words)

    def ids(name: str, options: tuple[choices.Option, ...], codes: Codes) -> list[str | None]:
        return _ids([option.id for option in options], codes, done | cases.has(name))

    columns = {
        "row": job.assignment.rows,
        "name": job.objects.names,
        "kind": _ids([kind.id for kind in choices.KINDS], basis.shape.kind, everywhere),
        "status": job.statuses,
        "d": _figures(cases.given("d"), ~basis.shape.faceted),
        "width": _figures(cases.given("width"), everywhere),
        "height": _figures(cases.given("height"), everywhere),
        "t": _figures(cases.t, everywhere),
        "location": ids("location", choices.LOCATIONS, cases.location),
        "purpose": ids("purpose", choices.PURPOSES, cases.purpose),
        "t_ambient": _figures(design.air, done | cases.has("t_ambient")),
        "material": ids("material", cases.materials.options, basis.material),
        "unit": _ids([unit.id for unit in choices.UNITS], basis.extent.unit, everywhere),
        "quantity": _figures(basis.extent.quantity, everywhere),
        "thickness": _figures(design.sizing.thickness, done),
        "governing": _ids([title.en for title in GOVERNING], design.sizing.governing, done),
        "layers": [list(layers) if sized else None for layers, sized in zip(job.layers, done.tolist(), strict=True)],
        "heat_loss": _figures(design.loss, done),
        "loss_unit": _ids(["W/m", "W/m²"], basis.shape.flat.astype(np.intp), done),
        "t_surface": _figures(design.t_surface, done),
        **{name: _figures(values, done) for name, values in job.totals._asdict().items()},
        "messages": [[job.message(at, found, words) for found in remarks.get(at, ())] for at in range(cases.size)],
    }
    return {
        "version": __version__,
        "norm": basis.edition.id,
        "sheet": job.assignment.table.grid.name,
        "items": [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)],
        "totals": totals(job),
        "messages": job.general_remarks(words),
    }
