"""From marks on paper to bytes, one format a file."""
