"""The drawing board: recorded steps, the tools that make them, and their replay."""
