"""Words, pictures and files for savings plans."""
