"""Changes to meetings: where they go, who is in them, and whether they happen."""

IT = "MEETING|IT|THEM"
