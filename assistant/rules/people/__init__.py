"""Rules about people: their wishes, their absences and the shape of their days."""
