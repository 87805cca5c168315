"""The words, dates and currencies of budgets and statements."""
