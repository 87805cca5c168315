"""Tasks rewritten so that an ordinary cost-optimal planner takes uniformity into account."""
