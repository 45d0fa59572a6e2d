"""Finding a recorded construction in ink, and deciding whether what was found can be marked."""
