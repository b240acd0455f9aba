"""The Bayesian model: likelihoods, priors, the sampler and the coefficients."""
