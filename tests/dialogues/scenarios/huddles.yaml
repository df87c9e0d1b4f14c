calendar: {from: 2027-01-11, to: 2027-01-19, days: [Mon, Tue], hours: [09:00-11:00], step: 1h}
people:
  Ben: {unavailable: 2027-01-18 10:00-11:00}
meetings:
  Huddle: {attendees: [Ana, Cleo, Dev], duration: 1h, repeat: daily, within: 09:00-10:00, skip: 60}
  Planning: {attendees: [Ben, Eva], duration: 1h, repeat: weekly}
