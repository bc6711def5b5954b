"""The plan editor, the start form and a project's own pages."""
