"""One worst figure for each member, over every strength loading."""
