# Rooms, series, a pool, groups and rules, over two weeks.
me: Nora
calendar: {from: 2027-01-11, to: 2027-01-22, hours: [09:00-12:30, 13:30-17:00], timezone: Europe/Dublin}
groups:
  Coders: [Sam, Tara, Uma]
people:
  Nora: {prefers: morning}
  Ravi: {avoids: before 10:00, unavailable: Fri}
  Dr Fox: {timezone: America/New_York}
rooms: {Oak: {seats: 8}, Elm: {seats: 4}}
meetings:
  Kickoff: {attendees: [Nora, Ravi], duration: 1h}
  Budget review: {attendees: [Nora, Dr Fox], duration: 1h, after: Kickoff}
  Quinn's interview: {attendees: Quinn, choose: {from: Coders}, duration: 1h}
  Stand-up: {attendees: [Nora, Sam], repeat: [Mon, Wed]}
  Ravi's one-to-one: {attendees: [Nora, Ravi], repeat: weekly}
rules:
  - {max_per_day: 4}
  - {break: 30m, people: Ravi, cost: 5}
schedule:
  Kickoff: {at: 2027-01-11 10:00, room: Oak}
  Budget review: {at: 2027-01-12 15:00, room: Elm}
  Quinn's interview: {at: 2027-01-13 11:00, room: Elm, chosen: Sam}
  "Stand-up #1": {at: 2027-01-11 09:00, room: Elm}
  "Stand-up #2": {at: 2027-01-13 09:00, room: Elm}
  "Stand-up #3": {at: 2027-01-18 09:00, room: Elm}
  "Stand-up #4": {at: 2027-01-20 09:00, room: Elm}
  "Ravi's one-to-one #1": {at: 2027-01-14 11:00, room: Elm}
  "Ravi's one-to-one #2": {at: 2027-01-21 11:00, room: Elm}
