"""Changes and what-ifs: working them out, keeping them, and what to do when they leave no schedule."""
