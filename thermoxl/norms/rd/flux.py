"""The norm heat flux: appendices Е and М, with the coefficients of Ж, И, К and Л."""

from typing import NamedTuple

import numpy as np

from thermoxl.cases.choices import REACTORS, Purpose
from thermoxl.cases.columns import OMITTED, Cases
from thermoxl.cases.journal import Pick
from thermoxl.cases.shape import Shape
from thermoxl.norms.edition import Flux
from thermoxl.norms.rd import data
from thermoxl.norms.rd.surroundings import HOT_FROM
from thermoxl.norms.tables import Grid, blend
from thermoxl.physics import Array, Mask, some

_TUNNEL_FACTOR = 0.85  # note 1 to table Е.2
_HOT_FLAT_ABOVE, _COLD_FLAT_ABOVE = 1020.0, 600.0
_REACTOR_TITLES = [reactor.title for reactor in REACTORS]


class NormTable(NamedTuple):
    label: str
    file: str
    grid: Grid


def _norm_table(label: str, file: str) -> NormTable:
    return NormTable(label, file, data.grid(file))


HOT_OUTDOORS, HOT_INDOORS = _norm_table("Е.1", "e1-hot-outdoor"), _norm_table("Е.2", "e2-hot-indoor")
COLD_OUTDOORS, COLD_INDOORS = _norm_table("М.1", "m1-cold-outdoor"), _norm_table("М.2", "m2-cold-indoor")
OUTDOOR_AIR, INDOOR_AIR, HEAT_COST = map(data.grid, ("k1-outdoor-air", "l1-indoor-air", "zh1-heat-cost"))


def checks_norm(cases: Cases) -> Mask:
    """§5.13: every purpose but the surface temperature is checked against the norm flux."""
    checked: Mask = cases.purpose != Purpose.SURFACE
    return checked


def norm_flux(cases: Cases, shape: Shape, t_air: Array, rows: Mask) -> Flux:
    journal, t = cases.journal, cases.t
    hot = t >= HOT_FROM
    flat = shape.faceted | (shape.d > np.where(hot, _HOT_FLAT_ABOVE, _COLD_FLAT_ABOVE))
    applies = rows & np.where(hot, t > t_air, t < t_air)
    if "q_norm" in cases:
        applies = applies | (rows & cases.has("q_norm") & (t != t_air))
    journal.step("norm-not-applicable", rows ^ applies, t=t, air=t_air)
    listed = cases.without("q_norm", applies)

    base, k_air = cases.blank, cases.zero + 1
    hot_rows = listed & hot
    if some(hot_rows):
        base = _hot_base(cases, shape, t_air, flat, hot_rows)
        k_air = _air_coefficient(cases, t_air, hot_rows)
    cold_rows = listed ^ hot_rows
    if some(cold_rows):
        base = np.where(cold_rows, _cold_base(cases, shape, t_air, flat, cold_rows), base)
    k_cost = _cost_coefficient(cases, shape, listed)
    q = base * k_air * k_cost
    journal.step("norm-flux", listed, base=base, k_air=k_air, k_cost=k_cost, flat=flat, result=q)
    return Flux(cases.override("q_norm", q), flat, applies, base, k_air, k_cost)


def _hot_base(cases: Cases, shape: Shape, t_air: Array, flat: Mask, rows: Mask) -> Array:
    first = HOT_INDOORS.grid.columns.first
    base = _look_up(cases, shape, HOT_OUTDOORS, HOT_INDOORS, np.maximum(cases.t, first), flat, rows)
    lukewarm = rows & (cases.t < first)
    if some(lukewarm):
        scaled = base * (cases.t - t_air) / (first - t_air)
        cases.journal.step("norm-lukewarm", lukewarm, q=base, t=cases.t, air=t_air, flat=flat, result=scaled)
        cases.journal.warn("lukewarm", lukewarm, "t", t=cases.t)
        base = np.where(lukewarm, scaled, base)
    return base


def _cold_base(cases: Cases, shape: Shape, t_air: Array, flat: Mask, rows: Mask) -> Array:
    base = _look_up(cases, shape, COLD_OUTDOORS, COLD_INDOORS, cases.t, flat, rows)
    chilled = rows & (cases.t > 0)
    if some(chilled):
        # Extending the columns, as note 1 says, can reach zero and below.
        at_zero = _look_up(cases, shape, COLD_OUTDOORS, COLD_INDOORS, cases.zero, flat, chilled, record=False)
        floor = at_zero * (t_air - cases.t) / t_air
        floored = chilled & (floor > base)
        cases.journal.step("norm-floor", floored, q=at_zero, t=cases.t, air=t_air, flat=flat, result=floor)
        base = np.where(floored, floor, base)
    return base


def _look_up(
    cases: Cases, shape: Shape, outdoor: NormTable, indoor: NormTable, t: Array, flat: Mask, rows: Mask,
    record: bool = True,
) -> Array:  # fmt: skip
    """Interpolate in a pair of tables that share their headings."""
    journal, diameters, temperatures = cases.journal, indoor.grid.rows, indoor.grid.columns
    column, row = temperatures.place(t), diameters.place(shape.d)
    base = cases.blank
    outside = rows & cases.outdoors
    for table, part in ((outdoor, outside), (indoor, rows ^ outside)):
        if not some(part):
            continue
        corners = table.grid.corners(row, column)
        value = blend(corners, row.share, column.share)
        flat_part = part & flat
        round_part = part ^ flat_part
        around = {
            "t1": Pick(temperatures.values, column.index_),
            "t2": Pick(temperatures.values[1:], column.index_),
        }
        if some(flat_part):
            assert table.grid.flat is not None
            low, high = table.grid.flat[column.index_], table.grid.flat[1:][column.index_]
            value = np.where(flat, low + (high - low) * column.share, value)
            if record:
                journal.step(
                    "norm-table-flat",
                    flat_part,
                    table=table.label,
                    t=t,
                    q1=low,
                    q2=high,
                    result=value,
                    **around,
                )
        base = np.where(part, value, base)
        if not record:
            continue
        journal.step(
            "norm-table", round_part, table=table.label, d=shape.d, t=t, result=value, **around,
            d1=Pick(diameters.values, row.index_), d2=Pick(diameters.values[1:], row.index_),
            q11=corners[0], q12=corners[1], q21=corners[2], q22=corners[3], u=row.share, v=column.share,
        )  # fmt: skip
        extended = round_part & ((row.share < 0) | (row.share > 1))
        journal.warn("diameter-extended", extended, "d", table=table.label, d=shape.d)
        for cell, at_row, at_column, after, before in _ERRATA[table.file]:
            near = round_part & (t > after) & (t < before)
            if some(near):
                leans = near & row.leans_on(at_row) & column.leans_on(at_column)
                code = "cell-doubtful" if cell["printed"] == cell["used"] else "cell-repaired"
                journal.warn(code, leans, **{**cell, "table": table.label})
    return base


def _errata_of(table: NormTable) -> list[tuple[dict[str, str], int, int, float, float]]:
    """Each erratum with its position, and the temperatures between which it can matter."""
    found = []
    columns = [-np.inf, *table.grid.columns.values.tolist(), np.inf]
    for cell in data.ERRATA:
        if cell["table"] == table.file:
            at = columns.index(float(cell["column"]))
            row = table.grid.rows.values.tolist().index(float(cell["row"]))
            found.append((cell, row, at - 1, columns[at - 1], columns[at + 1]))
    return found


_ERRATA = {table.file: _errata_of(table) for table in (HOT_OUTDOORS, HOT_INDOORS, COLD_OUTDOORS, COLD_INDOORS)}


def _air_coefficient(cases: Cases, t_air: Array, rows: Mask) -> Array:
    value = np.where(rows & data.TUNNEL[cases.location], _TUNNEL_FACTOR, 1.0)
    cases.journal.step("k-tunnel", value != 1, result=value)
    for label, grid, part in (
        ("К.1", OUTDOOR_AIR, rows & cases.outdoors),
        ("Л.1", INDOOR_AIR, rows & data.ROOM[cases.location]),
    ):
        if some(part):
            air, t = grid.rows.hold(t_air), grid.columns.hold(cases.t)
            value = np.where(part, grid.at(air, t), value)
            held = (air != t_air) | (t != cases.t)
            cases.journal.step("k-air", part & ~held, table=label, air=air, t=t, result=value)
            cases.journal.step("k-air-held", part & held, table=label, air=air, t=t, result=value)
    return value


def _cost_coefficient(cases: Cases, shape: Shape, rows: Mask) -> Array:
    if "reactor" not in cases and "heat_cost" not in cases:
        return cases.zero + 1
    by_reactor = cases.without("heat_cost", rows)
    reactor = cases.choice("reactor", by_reactor)
    cost = np.where(reactor == OMITTED, np.nan, data.HEAT_COST[reactor])
    named = by_reactor & (reactor != OMITTED)
    cases.journal.step("heat-cost", named, reactor=Pick(_REACTOR_TITLES, reactor), result=cost)
    cost = cases.override("heat_cost", cost)
    priced = rows & ~np.isnan(cost)
    lowest = HEAT_COST.rows.first
    cases.journal.warn("heat-cost-held", priced & (cost < lowest), "heat_cost", cost=cost, held=lowest)
    # The column for flat surfaces repeats that for 1020 mm.
    d = HEAT_COST.columns.hold(np.where(shape.faceted, np.inf, shape.d))
    value = np.where(priced, HEAT_COST.held_at(cost, d), 1.0)
    cases.journal.step("k-cost", priced, cost=HEAT_COST.rows.hold(cost), d=d, result=value)
    return value
