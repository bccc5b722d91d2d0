"""Thermal insulation design for pipes and equipment, under Russian norms.

Diameters and thicknesses are in mm, lengths in m, temperatures in °C.

>>> import thermoxl
>>> thermoxl.ins_thickness(108, 150)
50.0
"""

from thermoxl.functions import catalogue as _catalogue
from thermoxl.functions.frame import design
from thermoxl.functions.python import InputWarning
from thermoxl.functions.python import python_function as _function
from thermoxl.version import __version__
from thermoxl.wording import InputError

ins_thickness = _function(_catalogue.ins_thickness)
ins_thickness_raw = _function(_catalogue.ins_thickness_raw)
ins_design = _function(_catalogue.ins_design)
ins_explain = _function(_catalogue.ins_explain)
norm_q = _function(_catalogue.norm_q)
kc = ins_kc = _function(_catalogue.kc)
ins_product_thickness = _function(_catalogue.ins_product_thickness)
ins_heat_loss = _function(_catalogue.ins_heat_loss)
ins_surface_temp = _function(_catalogue.ins_surface_temp)
ins_area = _function(_catalogue.ins_area)
ins_volume = _function(_catalogue.ins_volume)
ins_lambda = _function(_catalogue.ins_lambda)
ins_alpha = _function(_catalogue.ins_alpha)
ins_k_red = _function(_catalogue.ins_k_red)
ins_materials = _function(_catalogue.ins_materials)
ins_version = _function(_catalogue.ins_version)

__all__ = ["InputError", "InputWarning", "__version__", "design"]
__all__ += [name.lower() for function in _catalogue.FUNCTIONS.values() for name in (function.name, *function.aliases)]
