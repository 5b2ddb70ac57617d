"""From a TextGrid's tiers to words, stress, word class and tones."""
