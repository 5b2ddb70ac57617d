"""From a transcript and its sound to words, syllables and phones."""
