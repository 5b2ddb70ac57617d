"""The public functions, by topic. Each checks and converts its arguments, then calls the layers below."""
