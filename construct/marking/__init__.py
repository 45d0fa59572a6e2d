"""Marking an attempt: reading it, aligning it, judging it step by step, and explaining what went wrong."""
