"""What Evenplan itself wrote: scenario files and share links."""
