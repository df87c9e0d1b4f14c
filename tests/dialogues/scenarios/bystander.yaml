# Cleo is in no meeting.
calendar: {from: 2027-02-08, to: 2027-02-08, hours: 09:00-12:00, step: 1h}
people:
  Ana: {prefers: 09:00-10:00}
  Ben: {prefers: 10:00-11:00}
  Cleo: {}
meetings:
  Budget: {attendees: [Ana, Dev], duration: 1h}
  Design: {attendees: [Ben, Dev], duration: 1h}
