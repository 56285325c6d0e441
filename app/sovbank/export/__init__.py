"""Regression tables for papers, and any table as a file."""
