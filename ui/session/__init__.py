"""What belongs to one browser: its work, its running solves, and keeping both across reruns."""
