# Everyone and everything that the examples in docs/questions.md name.
me: Alice
calendar: {from: 2027-01-11, to: 2027-01-15, hours: 09:00-20:00, step: 1h}
people:
  Alice: {}
  Bob: {prefers: afternoon}
  Charlie: {}
  David: {unavailable: morning}
  Ravi: {}
  Sam: {}
  Tara: {costs: {morning: 1}}
rooms:
  Atlas: {seats: 12}
  Booth: {seats: 2}
meetings:
  M1: {attendees: [Alice, Bob, Charlie], duration: 1h, within: Tue afternoon}
  M2: {attendees: [Alice, Bob, David], duration: 1h, within: Wed}
  Review: {attendees: [Ravi], choose: {count: 1, from: [Sam, Tara]}, duration: 1h}
  Retro: {attendees: [Ravi, Charlie], duration: 1h}
rules:
  - {max_per_day: 2}
