"""Fits scikit-learn's mixture and k-means to a table of samples, for mixture_test.cpp to compare with.

Prints the mixture's mean log-likelihood; each part's weight, mean and covariance; then the k-means centres.
Parts and centres are in the order of their first feature.
"""

import sys

import numpy
from sklearn.cluster import KMeans
from sklearn.mixture import GaussianMixture


def main(table: str, variance_floor: float) -> None:
    samples = numpy.loadtxt(table)
    mixture = GaussianMixture(3, reg_covar=variance_floor, tol=1e-10, max_iter=2000, random_state=0).fit(samples)
    print(mixture.score(samples))
    for part in numpy.argsort(mixture.means_[:, 0]):
        print(mixture.weights_[part], *mixture.means_[part], *mixture.covariances_[part].flat)
    scale = numpy.sqrt(samples.var(axis=0) + variance_floor)
    centres = KMeans(3, n_init=10, tol=0, random_state=0).fit(samples / scale).cluster_centers_ * scale
    print(*centres[numpy.argsort(centres[:, 0])].flat)


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))
