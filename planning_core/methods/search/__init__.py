"""The bounded method: which questions to ask an engine, and what their answers prove."""
