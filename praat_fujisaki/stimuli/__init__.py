"""Changed commands, continua over a change, and the sound files that carry them."""
