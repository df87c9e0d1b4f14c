"""Changes to meetings: where they go, who is in them, and whether they happen."""

IT = "MEETING|IT|THEM"
INTO = "in.MEETING|to.MEETING|at.MEETING|on.MEETING|in.IT|to.IT"
OF_ATTENDANCE = "MEETING PERSON ATTEND JOIN ADD PUT PEOPLE REQUIRED OPTIONAL EITHER NEW MEET"
