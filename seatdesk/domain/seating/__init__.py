"""Facts about how people sit, which the rules, the costs and the measures share."""
