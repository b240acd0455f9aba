"""The parts of the Bayesian model: likelihoods, priors, the sampler and the coefficients."""
