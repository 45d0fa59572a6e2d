"""Simulated drawings and photographs, for the tests and the benchmark. They share no geometry with Construct."""
