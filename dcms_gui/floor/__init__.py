"""The floor on screen: the Layout page, hand edits, today’s floor and the previews."""
