# A parents' evening, with no groups: who is a parent and who a teacher shows only in the meetings' names.
me: Mr Price
calendar: {from: 2027-01-14, to: 2027-01-14, hours: 16:00-18:00, step: 10m}
meetings:
  Hughes Maths: {attendees: [Mrs Hughes, Ms Okoro], duration: 10m}
  Hughes History: {attendees: [Mrs Hughes, Mr Price], duration: 10m}
  Rossi Maths: {attendees: [Mr Rossi, Ms Okoro], duration: 10m}
  Rossi History: {attendees: [Mr Rossi, Mr Price], duration: 10m}
  Larsen Maths: {attendees: [Ms Larsen, Ms Okoro], duration: 10m}
schedule:
  Hughes Maths: Thu 16:00
  Hughes History: Thu 16:40
  Rossi Maths: Thu 16:10
  Rossi History: Thu 16:20
  Larsen Maths: Thu 16:20
