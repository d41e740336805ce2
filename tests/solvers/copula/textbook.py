"""Slow twins of the copulas: only C(u, w) as textbooks print it, differentiated numerically in long decimals."""

from decimal import Decimal, localcontext

import numpy as np
from scipy import integrate, special, stats

COPULAS = {
    "fgm": lambda u, w, r: u * w * (1 + r * (1 - u) * (1 - w)),
    "clayton": lambda u, w, r: (u**-r + w**-r - 1) ** (-1 / r),
    "frank": lambda u, w, r: -(1 + ((-r * u).exp() - 1) * ((-r * w).exp() - 1) / ((-r).exp() - 1)).ln() / r,
}


def log_copula(name, v1, v2, rho, in_u=False, in_w=False, digits=80):
    """ln C, or the log of its central difference in u, in w or in both."""
    if name == "gaussian":
        return _gaussian(v1, v2, rho, in_u, in_w)
    with localcontext(prec=digits):
        total = sum(
            a * b * COPULAS[name](u, w, Decimal(rho))
            for u, a in _stencil(v1, in_u)
            for w, b in _stencil(v2, in_w)
        )
        return float(total.ln())


def loglik(name, theta, c, s, X1, X2):
    split = X1.shape[1] + 2
    (sigma1, cross1), (sigma2, cross2) = theta[:2], theta[split : split + 2]
    v1 = sigma1 * c - cross1 * s - X1 @ theta[2:split]
    v2 = sigma2 * s - cross2 * c - X2 @ theta[split + 2 : -1]
    total = np.sum((np.log(sigma1) + stats.norm.logpdf(v1))[c > 0])
    total += np.sum((np.log(sigma2) + stats.norm.logpdf(v2))[s > 0])
    total += np.sum((c > 0) & (s > 0)) * np.log(1 - cross1 * cross2 / (sigma1 * sigma2))
    rows = zip(v1, v2, c > 0, s > 0, strict=True)
    return total + sum(log_copula(name, a, b, theta[-1], in_u, in_w) for a, b, in_u, in_w in rows)


def _stencil(score, differentiate):
    tail = Decimal(float(special.ndtr(-abs(score))))
    u, step = tail if score < 0 else 1 - tail, tail / 10**8
    return [(u + step, 1 / (2 * step)), (u - step, -1 / (2 * step))] if differentiate else [(u, 1)]


def _gaussian(v1, v2, rho, in_u, in_w):
    def conditional(a, b):
        return special.log_ndtr((a - rho * b) / np.sqrt(1 - rho**2))

    if in_u and in_w:
        joint = stats.multivariate_normal.logpdf([v1, v2], cov=[[1, rho], [rho, 1]])
        return joint - stats.norm.logpdf([v1, v2]).sum()
    if in_u or in_w:
        return conditional(v1, v2) if in_w else conditional(v2, v1)
    result = integrate.tanhsinh(
        lambda x: conditional(v1, x) + stats.norm.logpdf(x), -40, v2, log=True, minlevel=8
    )
    return float(result.integral.real)
