"""The PDDL page."""
