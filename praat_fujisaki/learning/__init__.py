"""Learning prototypes and command statistics from examples, and drawing contours from them."""
