"""Lexical tones: the table of a language's tones, how labs write them, and Mandarin's sandhi."""
