"""Grid files, read into a city."""
