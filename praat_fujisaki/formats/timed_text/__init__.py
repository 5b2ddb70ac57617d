"""What recognisers, aligners and transcription programs write, read as the tiers of a TextGrid."""
