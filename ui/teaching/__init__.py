"""The teaching page, a module a lesson."""
