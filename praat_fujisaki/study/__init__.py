"""From results to a finding: the design, contours, contrasts and their figures."""
