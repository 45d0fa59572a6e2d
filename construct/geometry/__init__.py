"""Points, lines, circles and their intersections, for one position or an array of them."""
