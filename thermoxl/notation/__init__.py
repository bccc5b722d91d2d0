"""Text as engineers type it, to values: numbers, sizes, temperatures, codes and names."""
