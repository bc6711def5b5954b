"""What every feature uses: access, jobs, mail, fields, figures, tables, the drawing canvas and PDF."""
