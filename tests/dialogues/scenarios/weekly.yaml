calendar: {from: 2027-01-11, to: 2027-01-22, days: [Mon, Tue], hours: [09:00-11:00], step: 1h}
people:
  Ana: {prefers: Mon 09:00-10:00}
  Ben: {prefers: 10:00-11:00, unavailable: 2027-01-18 09:00-10:00}
  Cleo: {prefers: Tue 09:00-10:00}
meetings:
  Planning: {attendees: [Ana, Ben], duration: 1h, repeat: weekly}
  Cleo's one-to-one: {attendees: [Cleo], duration: 1h, repeat: weekly}
  Huddle: {attendees: [Dev], duration: 1h, repeat: daily, within: 09:00-10:00}
