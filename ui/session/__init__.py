"""What belongs to one browser session: its scenarios, its running solves, and keeping both across reruns."""
