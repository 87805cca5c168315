"""Budgets and bank statements, read into a savings goal."""
