"""The plan editor's pages, the start form, and a project's own pages."""
