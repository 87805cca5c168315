"""The planners' own formats: SAS in and out, and PDDL out."""
