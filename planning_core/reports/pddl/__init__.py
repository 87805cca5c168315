"""Words, pictures and files for plans of a PDDL task."""
