"""Budgets and bank statements, read into a savings goal.

Guessing is kept apart from doing:

    cells → Mapping → dated amounts → months → forecast

- `layouts/` finds where the table is and which way it runs. A new layout is one detector there.
- `detectors/` proposes the rest of the `Mapping`: each column's role, how dates and numbers are
  written, and which rows are left out. Options correct it. What stays open becomes a question.
- `mapping/` defines the `Mapping` and applies it. That guesses nothing, and checks the arithmetic.
- `history/` adds up the dated amounts of all files by month, and makes the forecast and its bills.
- `language/` knows the words, dates and currencies that all of these look for.

`reader.py` runs the stages, `sheets.py` chooses among a workbook's sheets, and `goal.py` makes the goal.
`goal_text.py` reads the months and bills that people type, and `bill_lists.py` a pasted list of bills.
`choices.py` offers to leave out an unusual amount or to make it a bill.
"""
