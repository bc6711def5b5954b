"""An office's own PDFs of the codes, and the page on which each clause stands."""
