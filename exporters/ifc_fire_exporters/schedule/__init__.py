"""The schedule that is issued: element types, their rows in words, and what the remedies take."""
