"""The `sovbank` command."""
