"""Readers that turn grid files into `Navigation` scenarios. `reader.py` is the entry point."""
