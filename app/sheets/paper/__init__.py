"""The route sheets on paper: as a PDF file, or on a printer."""
