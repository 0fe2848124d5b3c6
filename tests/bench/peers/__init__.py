"""General solvers on the same instances, for comparison and as a check on the bounds."""
