"""What people see and hear of a model."""
