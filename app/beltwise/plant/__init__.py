"""The actions. Each takes a `Plant`, checks the role, validates, and leaves the commit to its caller."""
