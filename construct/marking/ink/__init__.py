"""What is on a page, knowing nothing of the problem: strokes, dots and letters."""
