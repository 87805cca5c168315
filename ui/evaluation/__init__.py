"""The paper's evaluation, as a page and as a report."""
