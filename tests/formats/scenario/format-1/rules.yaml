# Frozen: every release must open this file as it stands. It uses the keys that calendar.yaml and slots.json lack.
calendar:
  from: 2027-01-11
  to: 2027-01-22
  hours: [09:00-12:00, 13:00-17:00]   # with lunch
  step: 1h
  closed: 2027-01-22
groups:
  Coders: [Sam, Tara, Uma]
  Team: [Nora, Coders]   # a group in a group
  Loop: [Coding, Design]
people:
  Nora: {private: true}
rooms:
  Hall: {seats: 300, unavailable: Tue, cost: 10}
  Oak: {seats: 4}
  Elm:
weights: {exception: 15}
meetings:
  Stand-up: {attendees: Team, optional: Uma, repeat: [Mon, Wed], at: "09:00", skip: 60, online: true}
  "Stand-up #2": {at: "10:00", attendees: [Nora, Sam]}
  "Stand-up #3": cancelled
  Retro:
    attendees: Team
    repeat: weekly
    not_within: Mon
    size: 12
    uid: retro@example.org
  Coding: {attendees: Quinn, choose: {count: 2, from: Coders}, room: [Oak, Elm]}
  Design: {attendees: Quinn, choose: [{from: [Nora, Sam]}, {from: Coders}], skip: 2.5}
rules:
  - {max_per_day: 2, people: Coders, except: Uma}   # agreed in December
  - max_per_day: 4h
    days: Mon
    cost: 3
  - max_days: 6
  - max_per_week: 40
  - {break: 15m, cost: 5}
  - {max_wait: 2h, people: [Quinn], cost: 0.5}
  - {keep_free: 1h, within: 11:00-15:00}
  - {max_cost: 40}
  - {same_day: Loop}
  - {same_time: Retro, cost: 1}
  - {same_room: [Coding, Design], cost: 1}
  - {different_days: [Coding, "Retro #1"]}
  - {apart: [Design, Stand-up]}
  - {in_order: Loop, min_gap: 0m, max_gap: 1h}
partial: true
sent: true
schedule:
  "Stand-up #1": "09:00"
  "Stand-up #2": 2027-01-13 10:00
  "Stand-up #4": Wed 09:00
  "Retro #1": {at: Thu 14:00, room: Hall}
  "Retro #2": {at: Thu 14:00, room: Hall}
  Coding: {at: 2027-01-12 10:00, room: Oak, chosen: [Tara, Sam]}
  Design: left out
