"""Keiler and Eder (2013): correlation weights, spatial regressions of CDS spreads, and stress tests."""
