"""РД ЭО 0586-2004: thermal insulation of equipment and pipes at nuclear plants."""

from pathlib import Path

from thermoxl.cases.text import same
from thermoxl.norms.edition import Edition
from thermoxl.norms.rd import (
    adoption,
    coefficients,
    construction,
    data,
    flux,
    materials,
    remarks,
    surroundings,
)

RD = Edition(
    id="rd",
    title=same("РД ЭО 0586-2004"),
    wording=Path(__file__).parent / "wording",
    materials=data.MATERIALS,
    cover_standards=data.COVER_STANDARDS,
    minimum=adoption.MINIMUM,
    admit=surroundings.admit,
    material=materials.material,
    indoor_air=surroundings.indoor_air,
    air=surroundings.air,
    mean_temperature=coefficients.mean_temperature,
    alpha=coefficients.alpha,
    k_red=coefficients.k_red,
    norm_flux=flux.norm_flux,
    checks_norm=flux.checks_norm,
    surface_limited=surroundings.surface_limited,
    surface_limit=surroundings.surface_limit,
    dew_drop=surroundings.dew_drop,
    round_thickness=adoption.round_thickness,
    limit=adoption.limit,
    compaction=materials.compaction,
    construction=construction.construction,
    remarks=remarks.remarks,
    substitutes=materials.substitutes,
)
