# Troubles too slight for an audit to raise unasked.
me: Mark
calendar: {from: 2027-02-08, to: 2027-02-12, hours: 09:00-18:00, timezone: Europe/London}
people:
  Mark: {prefers: morning}
  Sofia: {timezone: Europe/Athens, prefers: morning}
meetings:
  Planning: {attendees: [Mark, Beth], duration: 30m}
  Review: {attendees: [Mark, Sofia], duration: 1h}
  Pitch: {attendees: [Sofia, Joao], duration: 1h}
schedule: {Planning: Mon 09:00, Review: Mon 09:30, Pitch: Mon 12:30}
