"""Meine, Michalak and Uhde (2022), Sovereign Risk and Bank-Specific CDS Pricing."""
