"""Model spreads and distances to default of every bank and insurer."""
