# A team's fortnight, which is mostly meetings that repeat.
# Try: why is the stand-up then?   Ravi is ill on the 13th   what if Owen had at most two meetings a day?
name: Sprint 14
me: Nora

calendar:
  from: 2027-01-11
  to: 2027-01-22
  hours: [09:00-12:30, 13:30-17:00]
  timezone: Europe/Dublin
  closed: Fri 16:00-17:00

groups:
  Engineers: [Ravi, Sofia, Owen]
  Team: [Nora, Ravi, Sofia, Owen, Yuki]

people:
  Nora: {prefers: 09:30-15:00}
  Ravi: {hours: 09:30-17:00}   # the school run
  Sofia: {unavailable: 2027-01-19 afternoon}
  Owen: {avoids: Wed afternoon}
  Yuki: {unavailable: Thu afternoon}

meetings:
  Stand-up: {attendees: Team, duration: 15m, repeat: daily, within: 09:00-10:30, skip: 60}
  Sprint planning: {attendees: Team, duration: 90m, within: 2027-01-11}
  Refinement: {attendees: [Nora, Engineers], duration: 1h, repeat: weekly, within: Tue-Thu}
  Design critique: {attendees: [Yuki, Sofia], optional: Nora, duration: 1h, repeat: weekly, within: Tue-Thu}
  Ravi's one-to-one: {attendees: [Nora, Ravi], repeat: weekly}
  Sofia's one-to-one: {attendees: [Nora, Sofia], repeat: weekly}
  Owen's one-to-one: {attendees: [Nora, Owen], repeat: weekly}
  Yuki's one-to-one: {attendees: [Nora, Yuki], repeat: every 2 weeks}
  Sprint review: {attendees: Team, duration: 1h, within: 2027-01-22}
  Retro: {attendees: Team, duration: 1h, within: 2027-01-22, after: Sprint review}

rules:
  - {break: 15m, cost: 5}
  - {max_per_day: 3, cost: 10}
  - {keep_free: 3h, people: Engineers, cost: 8}   # time to build things
