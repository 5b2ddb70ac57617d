"""Mixdorff's estimator and its variants (Torres, Mixdorff, Gurlekian and Pfitzinger, 2010 and 2014)."""
