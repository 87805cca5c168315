"""The choice between cost and uniformity, shown the same way for every kind of task."""
