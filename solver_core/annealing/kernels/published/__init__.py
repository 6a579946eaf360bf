"""The paper’s annealer, which moves lots one at a time where the default method solves for them."""
