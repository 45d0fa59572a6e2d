"""The command line: arguments, files and printing only."""
