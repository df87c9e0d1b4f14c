"""Turns about the conversation itself, and requests that whythen does not carry out."""
