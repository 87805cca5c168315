"""Add up the dated amounts of all files by month, and make a forecast from them."""
