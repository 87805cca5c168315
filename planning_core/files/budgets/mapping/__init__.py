"""The `Mapping` that says how to read a table, and applying it to get dated amounts."""
