"""From a construction to marks on paper: scales, symbols, labels, tables and layout."""
