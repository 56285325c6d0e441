"""The HTML report, drawn from the warehouse's tables."""
