"""A file as bytes and as text, before anything is known of its format."""
