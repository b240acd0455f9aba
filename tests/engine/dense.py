"""Slow, obvious versions of the models, with n × n matrices and a loop over sites.

Nothing here comes from the engine.
"""

from types import SimpleNamespace

import numpy as np


def distances(a, b, great_circle=False):
    if not great_circle:
        return np.sqrt(((a[:, None] - b[None]) ** 2).sum(axis=2))
    (lon1, lat1), (lon2, lat2) = np.radians(a).T[:, :, None], np.radians(b).T[:, None]
    haversine = (
        np.sin((lat2 - lat1) / 2) ** 2
        + np.cos(lat1) * np.cos(lat2) * np.sin((lon2 - lon1) / 2) ** 2
    )
    return 2 * 6_371_008.8 * np.arcsin(np.sqrt(haversine))


def weights(coords, bandwidth, kernel="bisquare", adaptive=True, great_circle=False, sites=None):
    d = distances(coords if sites is None else sites, coords, great_circle)
    return weights_at(d, bandwidth, kernel, adaptive)


def weights_at(d, bandwidth, kernel, adaptive):
    """An infinite distance bars a row; a site with too few others reaches to its farthest."""
    b = np.full((len(d), 1), bandwidth)
    if adaptive:
        b = np.sort(d, axis=1)[:, :bandwidth]
        b = np.where(np.isfinite(b), b, 0).max(axis=1, keepdims=True)
    u = np.divide(d, b, out=np.where(d == 0, 0.0, np.inf), where=b > 0)
    u[np.abs(u - 1) < 1e-13] = 1  # ties that only rounding separates
    return {
        "bisquare": lambda: (1 - np.minimum(u, 1) ** 2) ** 2,
        "tricube": lambda: (1 - np.minimum(u, 1) ** 3) ** 3,
        "boxcar": lambda: (u <= 1) * 1.0,
        "gaussian": lambda: np.exp(-(u**2) / 2),
        "exponential": lambda: np.exp(-u),
    }[kernel]()


def with_ones(x):
    return np.column_stack([np.ones(len(x)), x])


def hat_rows(x, w):
    """C = (XᵀWX)⁻¹XᵀW."""
    return np.linalg.pinv(np.sqrt(w)[:, None] * x) * np.sqrt(w)


def smoother_fit(maps, x, y):
    """Everything that follows from each site's matrix C, of shape (terms, n)."""
    n = len(y)
    hat = np.einsum("np,npm->nm", x, maps)
    residual, enp = y - hat @ y, np.trace(hat)
    rss, influence = residual @ residual, np.diag(hat)
    sigma2 = rss / (n - 2 * enp + (hat**2).sum())
    std_resid = residual / np.sqrt(sigma2 * (1 - influence))
    return SimpleNamespace(
        b=maps @ y,
        se=np.sqrt(sigma2 * (maps**2).sum(axis=2)),
        fitted=hat @ y,
        enp=enp,
        sigma2=sigma2,
        influence=influence,
        std_resid=std_resid,
        cooks_d=std_resid**2 * influence / (enp * (1 - influence)),
        aicc=n * np.log(rss / n) + n * np.log(2 * np.pi) + n * (n + enp) / (n - 2 - enp),
    )


def gwr_maps(x, w, coords=None):
    """With `coords`, the local linear fit."""
    if coords is None:
        return np.array([hat_rows(x, row) for row in w])
    sloped = [np.hstack([x, x * (coords - c)[:, :1], x * (coords - c)[:, 1:]]) for c in coords]
    return np.array([hat_rows(z, row)[: x.shape[1]] for z, row in zip(sloped, w)])


def mixed_maps(x, held, w, coords=None):
    """The local terms' maps, followed by the held terms'."""
    local = gwr_maps(x, w, coords)
    m = np.eye(len(x)) - np.einsum("np,npm->nm", x, local)
    constant = np.linalg.solve(held.T @ m.T @ m @ held, held.T @ m.T @ m)
    varying = local @ (np.eye(len(x)) - held @ constant)
    return np.concatenate([varying, np.tile(constant, (len(x), 1, 1))], axis=1)


def without_self(w, coords=None):
    """With `coords`, without any row at the site's own place."""
    return w * (1 - np.eye(len(w)) if coords is None else distances(coords, coords) > 0)


def rmspe(maps_without_self, x, y):
    return np.sqrt(np.mean((y - (x * (maps_without_self @ y)).sum(axis=1)) ** 2))


def collinearity(x, w):
    """The condition index, variance proportions and VIFs at one site; x has its 1s."""
    z = np.sqrt(w)[:, None] * x
    _, d, vt = np.linalg.svd(z / np.linalg.norm(z, axis=0), full_matrices=False)
    parts = vt.T**2 / d**2
    covariance = np.atleast_2d(np.cov(x[:, 1:], rowvar=False, aweights=w, ddof=0))
    return (
        d[0] / d[-1],
        parts[:, -1] / parts.sum(axis=1),
        np.diag(np.linalg.inv(covariance)) * np.diag(covariance),
    )


def ridge_map(x, w, penalty, method, limit=30):
    """One site's C for each ridge method; x has no 1s."""
    n, p = x.shape
    root, sd, identity = np.sqrt(w), x.std(axis=0, ddof=1), np.eye(n)
    if method in ("local-scaling", "compensated"):
        z, response = root[:, None] * with_ones(x), np.diag(root)
        if method == "local-scaling":
            z, response = z - z.mean(axis=0), response - response.mean(axis=0)
        length = np.linalg.norm(z, axis=0)
        z = z / length
        if method == "compensated":
            values = np.linalg.svd(z, compute_uv=False) ** 2
            penalty = max(0, (values[0] - limit**2 * values[-1]) / (limit**2 - 1))
        return np.linalg.solve(z.T @ z + penalty * np.eye(p + 1), z.T @ response) / length[:, None]
    if method == "global-centring":
        mean = x.mean(axis=0)
        level = hat_rows(with_ones(x - mean), w)[0]
    else:
        level = (w if method == "default" else root) / (w if method == "default" else root).sum()
        mean = level @ x
    z = (x - mean) / sd
    slopes = (
        np.linalg.solve(z.T * w @ z + penalty * np.eye(p), z.T * w @ (identity - level))
        / sd[:, None]
    )
    return np.vstack([level - mean @ slopes, slopes])
