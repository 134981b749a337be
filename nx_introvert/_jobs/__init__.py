"""What the faces share: check the arguments, run the core, and word the errors."""
