# The names that the sayings are filled with, to be learned from.
calendar: {from: 2027-01-11, to: 2027-01-15, hours: 09:00-17:00, step: 30m, timezone: Europe/London}
me: Ysolde
groups:
  Quillers: [Zoltan, Wanjiru]
rooms: {Kestrel: {seats: 8}}
meetings:
  Xenon: {attendees: [Ysolde, Zoltan]}
  Yttrium: {attendees: [Ysolde, Wanjiru]}
  Thandiwe zircon: {attendees: [Thandiwe, Zoltan]}
  Second zircon: {attendees: [Zoltan, Wanjiru]}
