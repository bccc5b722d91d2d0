"""Cases to criteria, to the adopted thickness, the construction and its quantities.

Everything here works on whole columns under `numpy.errstate(all="ignore")`: a failed row, or one
that a criterion is not about, holds noise that no result is read from.
"""
