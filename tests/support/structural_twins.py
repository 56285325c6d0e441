"""Slow, plain versions of the structural pricers, written from the paper's equations."""

from math import exp, log, sqrt

import numpy as np
from scipy import fft
from scipy.integrate import quad
from scipy.interpolate import CubicSpline
from scipy.special import ndtr, owens_t


def bivariate_normal(h, k, rho):
    """By Owen's T function, which is far quicker than scipy.stats and as exact."""
    root = sqrt(1 - rho**2)
    tails = owens_t(h, (k / h - rho) / root) + owens_t(k, (h / k - rho) / root)
    return (ndtr(h) + ndtr(k)) / 2 - tails - (0.5 if h * k < 0 else 0)


def exact_spread(price, debt, equity_vol, rate, recovery=0.4, maturity=5.0, mean=0.5, std=0.3):
    """Equation 5 in equation 6. Integrating the protection leg by parts leaves one quadrature."""
    sigma = equity_vol * price / (price + mean * debt)
    d = (price + mean * debt) / (mean * debt) * exp(std**2)

    def discounted_survival(t):
        a = sqrt(sigma**2 * t + std**2)
        above = bivariate_normal(-std / 2 + log(d) / std, -a / 2 + log(d) / a, std / a)
        reflected = bivariate_normal(std / 2 + log(d) / std, -a / 2 - log(d) / a, -std / a)
        return exp(-rate * t) * (above - d * reflected)

    annuity = quad(discounted_survival, 0, maturity)[0]
    return 1e4 * (1 - recovery) * ((1 - discounted_survival(maturity)) / annuity - rate)


def closed_form_spread(price, debt, equity_vol, rate, recovery=0.4, maturity=5.0, mean=0.5, std=0.3):
    """Equations 4 and 7, as printed."""
    sigma = equity_vol * price / (price + mean * debt)
    d = (price + mean * debt) / (mean * debt) * exp(std**2)
    xi, z = std**2 / sigma**2, sqrt(0.25 + 2 * rate / sigma**2)

    def survival(t):
        a = sqrt(sigma**2 * t + std**2)
        return ndtr(-a / 2 + log(d) / a) - d * ndtr(-a / 2 - log(d) / a)

    def g(t):
        a = sigma * sqrt(t)
        return d ** (z + 0.5) * ndtr(-log(d) / a - z * a) + d ** (0.5 - z) * ndtr(-log(d) / a + z * a)

    h = exp(rate * xi) * (g(maturity + xi) - g(xi))
    annuity = survival(0) - survival(maturity) * exp(-rate * maturity) - h
    return 1e4 * rate * (1 - recovery) * (1 - survival(0) + h) / annuity


def grid_spread(x, rate, *, sigma, jump_intensity, jump_mean, jump_std, top, maturity=5.0, steps=1000):
    """Equation 13 at a recovery of 0.4, stepped back on two even grids up to `top` and extrapolated."""
    dt = maturity / steps
    drift = (rate - sigma**2 / 2 - jump_intensity * (exp(jump_mean + jump_std**2 / 2) - 1)) * dt
    normals = [
        (1 - jump_intensity * dt, drift, sigma * sqrt(dt)),
        (jump_intensity * dt, drift + jump_mean, sqrt(sigma**2 * dt + jump_std**2)),
    ]

    def on_grid(h):
        grid = np.arange(h / 2, top, h)
        size = fft.next_fast_len(2 * len(grid), real=True)
        moves = -h * fft.fftfreq(size, 1 / size)
        kernel = sum(
            w * h * np.exp(-(((moves - m) / s) ** 2) / 2) / (s * sqrt(2 * np.pi)) for w, m, s in normals
        )
        at_once = sum(w * np.exp(grid + m + s**2 / 2) * ndtr(-(grid + m + s**2) / s) for w, m, s in normals)
        transform, value = fft.rfft(kernel), np.zeros(len(grid))
        for _ in range(steps):
            value = at_once + fft.irfft(fft.rfft(value, size) * transform, size)[: len(grid)]
        return CubicSpline(grid, value)(x)

    coarse, fine = on_grid(sigma * sqrt(dt) / 3), on_grid(sigma * sqrt(dt) / 6)
    return -1e4 * np.log1p(-0.6 * (4 * fine - coarse) / 3) / maturity


def jump_changes(rng, n, *, drift, sigma, jump_intensity, jump_mean, jump_std, per_year=252):
    """Changes of x by equation 9b, with at most one jump each."""
    mean = drift - sigma**2 / 2 - jump_intensity * (exp(jump_mean + jump_std**2 / 2) - 1)
    jumps = (rng.random(n) < jump_intensity / per_year) * rng.normal(jump_mean, jump_std, n)
    return rng.normal(mean / per_year, sigma / sqrt(per_year), n) + jumps
