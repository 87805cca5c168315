"""The lessons of the How it works page. Each module but `example` has one, as its function `lesson`."""
