"""Changes that the agent makes. Each gives a new flight."""
