"""An assignment in, a montage workbook out."""
