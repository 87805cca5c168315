"""Words, pictures and files for routes on a grid."""
