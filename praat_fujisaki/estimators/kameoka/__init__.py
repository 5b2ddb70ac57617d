"""The generative model of Kameoka et al. (2015) and its two estimators. Equation numbers are the paper's."""
