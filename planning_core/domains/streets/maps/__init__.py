"""Street networks, and how OpenStreetMap's ways and the edges of a graph become one."""
