me: Ana
calendar: {from: 2027-01-11, to: 2027-01-15, hours: [09:00-12:00]}
people:
  Ana: {prefers: 09:00-09:30}
  Ben: {unavailable: [Wed 09:00-10:00, Fri]}
  Cleo: {avoids: 10:30-12:00}
meetings:
  Stand-up: {attendees: [Ana, Ben], repeat: daily, skip: 60}
  Review: {attendees: [Ana, Cleo], duration: 1h, at: Tue 09:30}
