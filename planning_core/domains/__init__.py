"""The kinds of scenario. Each makes a task."""
