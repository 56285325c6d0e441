"""What every layer shares: errors, the workspace, its settings and the raw tables' shape."""
