"""The varying-effects model. `fit.fit_effects` is the way in to its statistics."""
