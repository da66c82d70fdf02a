"""What the editor’s pages do to a draft."""
