"""Evenplan's own formats: scenario files and share links."""
