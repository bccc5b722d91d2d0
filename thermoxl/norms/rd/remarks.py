"""What the norm has to say about a design beyond its thickness: §4.1.10–4.1.13, §4.3.15."""

from thermoxl.cases.choices import Purpose
from thermoxl.cases.columns import Cases
from thermoxl.cases.shape import Shape
from thermoxl.norms.rd import data
from thermoxl.norms.rd.materials import remark_on_material
from thermoxl.norms.rd.surroundings import HOT_FROM
from thermoxl.physics import Array, Codes, Mask

_ROOM_LIKE = 15.0  # °C


def remarks(cases: Cases, shape: Shape, material: Codes, t_air: Array, unfrozen: Mask) -> None:
    """`t_air` is the air of each row's own purpose; `unfrozen` marks the rows sized against freezing."""
    journal, t = cases.journal, cases.t
    threshold = data.INSULATE_ABOVE[cases.location]
    mild = (t >= HOT_FROM) & (t >= t_air) & (cases.t_max <= threshold) & (cases.purpose <= Purpose.SURFACE)
    journal.warn("insulation-optional", mild, "t", t=cases.t_max, bound=threshold)
    exposed = cases.outdoors & (t < HOT_FROM)
    journal.warn("freezing-unchecked", exposed & ~unfrozen, "purpose", t=t)
    journal.warn("traced", cases.raised("traced"), "traced")
    unreachable = ~cases.outdoors & cases.has("accessible") & ~cases.flag("accessible", cases.nowhere)
    journal.warn("out-of-reach-indoors", cases.without("t_surface", unreachable), "accessible")
    by_heat_flow = cases.outdoors & (cases.purpose == Purpose.HEAT_FLOW)
    journal.warn("heat-flow-air", cases.without("t_ambient", by_heat_flow), "t_ambient", air=t_air)
    if "t_ambient" in cases.settled:
        journal.warn(
            "settled-air-outdoors",
            cases.outdoors & cases.settled["t_ambient"] & (t_air >= _ROOM_LIKE),
            "t_ambient",
            air=t_air,
        )
    frosty = ~cases.outdoors & (t_air < 0) & (cases.purpose != Purpose.STANDSTILL)
    journal.warn("room-frosty", frosty, "t_ambient", air=t_air)
    journal.warn("containment-free-zone", cases.raised("containment") & ~data.CONTROLLED[cases.location], "location")
    remark_on_material(cases, shape, material)
