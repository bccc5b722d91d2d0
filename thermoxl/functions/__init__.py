"""The worksheet functions. Each is declared once, in `catalogue`; every way of calling it derives from that."""
