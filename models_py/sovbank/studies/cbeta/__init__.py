"""How much of a bank's default risk is its sovereign's (Zhao 2017, Credit risk "Beta")."""
