"""Words, pictures and files for drives on streets."""
