# A parents' evening: eight families each see three or four of five teachers, for ten minutes.
# Try: when do the Okafors come?   who waits longest?   what if Mr Hale had to leave at 6:30?
name: Year 8 parents' evening

calendar:
  from: 2027-03-04
  to: 2027-03-04
  hours: 17:00-19:00
  step: 10m
  timezone: Europe/London

groups:
  Teachers: [Ms Reid, Mr Hale, Mrs Iqbal, Mr Tanaka, Ms Moreau]
  Families: [Okafor, Evans, Kowalski, Nguyen, Brennan, Silva, Haddad, Lindqvist]

people:
  Mr Tanaka: {hours: 17:00-18:20}
  Ms Moreau: {hours: 17:30-19:00}
  Okafor: {hours: 17:00-18:00, aliases: [the Okafors, the Okafor family]}
  Evans: {hours: 18:00-19:00, aliases: the Evans family}
  Kowalski: {aliases: [the Kowalskis, the Kowalski family]}
  Nguyen: {hours: 17:30-19:00, aliases: [the Nguyens, the Nguyen family]}
  Brennan: {hours: 17:00-18:10, aliases: [the Brennans, the Brennan family]}
  Silva: {hours: 18:10-19:00, aliases: [the Silvas, the Silva family]}
  Haddad: {aliases: [the Haddads, the Haddad family]}
  Lindqvist: {hours: 17:40-19:00, aliases: [the Lindqvists, the Lindqvist family]}

meetings:
  Okafor English: {attendees: [Okafor, Ms Reid]}
  Okafor Maths: {attendees: [Okafor, Mr Hale]}
  Okafor Science: {attendees: [Okafor, Mrs Iqbal]}
  Okafor History: {attendees: [Okafor, Mr Tanaka]}
  Evans English: {attendees: [Evans, Ms Reid]}
  Evans Maths: {attendees: [Evans, Mr Hale]}
  Evans French: {attendees: [Evans, Ms Moreau]}
  Kowalski Maths: {attendees: [Kowalski, Mr Hale]}
  Kowalski Science: {attendees: [Kowalski, Mrs Iqbal]}
  Kowalski History: {attendees: [Kowalski, Mr Tanaka]}
  Nguyen English: {attendees: [Nguyen, Ms Reid]}
  Nguyen Science: {attendees: [Nguyen, Mrs Iqbal]}
  Nguyen History: {attendees: [Nguyen, Mr Tanaka]}
  Nguyen French: {attendees: [Nguyen, Ms Moreau]}
  Brennan English: {attendees: [Brennan, Ms Reid]}
  Brennan Maths: {attendees: [Brennan, Mr Hale]}
  Brennan History: {attendees: [Brennan, Mr Tanaka]}
  Silva Maths: {attendees: [Silva, Mr Hale]}
  Silva Science: {attendees: [Silva, Mrs Iqbal]}
  Silva French: {attendees: [Silva, Ms Moreau]}
  Haddad English: {attendees: [Haddad, Ms Reid]}
  Haddad Maths: {attendees: [Haddad, Mr Hale]}
  Haddad Science: {attendees: [Haddad, Mrs Iqbal]}
  Lindqvist English: {attendees: [Lindqvist, Ms Reid]}
  Lindqvist History: {attendees: [Lindqvist, Mr Tanaka]}
  Lindqvist French: {attendees: [Lindqvist, Ms Moreau]}

rules:
  - {max_wait: 10m, people: Families, cost: 3}   # for each ten minutes more
  - {max_wait: 30m, people: Teachers, cost: 1}
