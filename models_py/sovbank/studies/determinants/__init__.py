"""Hasan, Liu and Zhang (2015), The Determinants of Global Bank CDS Spreads."""
