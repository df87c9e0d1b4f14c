me: Ana
calendar: {from: 2027-01-11, to: 2027-01-12, hours: [09:00-12:00], step: 1h}
people:
  Ana: {prefers: Mon 09:00-10:00}
  Dev: {private: true, avoids: Mon 09:00-10:00, unavailable: Tue}
meetings:
  Review: {attendees: [Ana, Dev], duration: 1h}
