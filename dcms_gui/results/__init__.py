"""The pages that explain a plan: Costs, Production, Utilisation, Moves and Compare."""
