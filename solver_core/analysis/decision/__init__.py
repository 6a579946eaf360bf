"""A business case as a manager reads it: key figures, sentences, tables and charts."""
