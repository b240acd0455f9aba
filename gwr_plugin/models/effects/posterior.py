"""The coefficients of the patterns, given the moments and each one's prior variance."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cholesky, lapack, solve_triangular

from .moments import Moments, blocks_of

_NEGLIGIBLE = 1e-3  # a pattern's prior variance, as a share of the least that the data could see


@dataclass(frozen=True)
class Posterior:
    """The covariance is `root` times its transpose.

    The first columns of `root`, one for each term, move only the terms' averages.
    """

    mean: np.ndarray
    root: np.ndarray
    sizes: np.ndarray

    def by_term(self, columns: np.ndarray) -> list[np.ndarray]:
        """Each term's rows of `columns`, without the last patterns if they are not in use."""
        used = np.asarray(self.root.any(axis=1))
        return [
            columns[block][: np.flatnonzero(used[block])[-1] + 1] for block in blocks_of(self.sizes)
        ]

    def variances(self) -> np.ndarray:
        return np.sum(self.root**2, axis=1)

    def sketch(self, most: int, seed: int) -> np.ndarray:
        """A root with fewer columns, whose product is right on average."""
        terms = len(self.sizes)
        if self.root.shape[1] <= terms + most:
            return self.root
        signs = np.random.default_rng(seed).choice([-1, 1], (self.root.shape[1] - terms, most))
        return np.hstack([self.root[:, :terms], self.root[:, terms:] @ signs / np.sqrt(most)])


def _in_use(moments: Moments, variances: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """The columns that matter, averages first, and the lower factor of their precision."""
    prior = np.concatenate(variances)
    averages = np.cumsum(moments.sizes) - moments.sizes
    matters = prior * np.diag(moments.gram) > _NEGLIGIBLE
    matters[averages] = False
    used = np.concatenate([averages[prior[averages] > 0], np.flatnonzero(matters)])
    precision = moments.gram[np.ix_(used, used)]
    # The last factor outweighs rounding, where columns are all but collinear.
    precision.flat[:: len(used) + 1] = (np.diag(precision) + 1 / prior[used]) * (1 + 1e-12)
    return used, cholesky(precision, lower=True, overwrite_a=True, check_finite=False)


def solve(moments: Moments, variances: list[np.ndarray]) -> Posterior:
    """`variances` has an array for each term, which begins with that of its average."""
    used, factor = _in_use(moments, variances)
    root = np.zeros((len(moments.score), len(used)))
    root[used] = lapack.dtrtri(factor, lower=True)[0].T
    return Posterior(root @ (moments.score @ root), root, moments.sizes)


def seen_alone(
    moments: Moments, variances: list[np.ndarray], term: int
) -> tuple[np.ndarray, np.ndarray]:
    """The moments of one term's patterns, with everything else integrated out."""
    others = list(variances)
    others[term] = np.append(variances[term][0], np.zeros(moments.sizes[term] - 1))
    used, factor = _in_use(moments, others)
    block = blocks_of(moments.sizes)[term]
    own = slice(block.start + 1, block.stop)
    cross = np.column_stack([moments.gram[used, own], moments.score[used]])
    cross = solve_triangular(factor, cross, lower=True, check_finite=False)
    explained = cross.T @ cross
    return moments.gram[own, own] - explained[:-1, :-1], moments.score[own] - explained[:-1, -1]
