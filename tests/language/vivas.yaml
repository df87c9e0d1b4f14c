# Meetings that bear the names of people in them.
me: Dr Pryce
calendar: {from: 2027-01-12, to: 2027-01-14, hours: 09:00-17:00, step: 30m}
people:
  Dr Pryce: {prefers: morning}
  Ingrid: {unavailable: Wed}
rooms: {Library: {seats: 6}}
meetings:
  Noemi's viva: {attendees: [Noemi, Dr Pryce, Ms Varga], duration: 1h}
  Rafael's viva: {attendees: [Rafael, Dr Pryce, Mr Achebe], duration: 1h}
  Ingrid's viva: {attendees: [Ingrid, Ms Varga, Mr Achebe], duration: 1h}
  Board: {attendees: [Dr Pryce, Ms Varga, Mr Achebe], duration: 1h}
schedule:
  Noemi's viva: {at: Tue 09:00, room: Library}
  Rafael's viva: {at: Wed 09:00, room: Library}
  Ingrid's viva: {at: Thu 09:00, room: Library}
  Board: {at: Thu 11:00, room: Library}
