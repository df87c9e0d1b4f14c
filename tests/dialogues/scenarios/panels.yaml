calendar: {from: 2027-02-08, to: 2027-02-09, hours: [09:00-12:00], step: 1h}
people:
  Quinn: {prefers: Mon 09:00-10:00}
  Rosa: {prefers: Mon 10:00-11:00}
  Sam: {unavailable: Tue}
  Tara: {avoids: Mon 09:00-10:00, unavailable: Tue 09:00-10:00}
  Uma: {unavailable: [Mon 10:00-12:00, Tue 09:00-11:00]}
rooms:
  Oak: {seats: 4, unavailable: Mon 11:00-12:00}
  Hall: {seats: 50, cost: 10}
  Booth: {seats: 2}
meetings:
  Coding: {attendees: Quinn, choose: {count: 2, from: [Sam, Tara, Uma]}, duration: 1h}
  Design: {attendees: [Rosa, Victor], choose: {from: [Sam, Tara]}, duration: 1h}
rules:
  - {max_per_day: 1, people: [Sam, Tara, Uma], cost: 5}
