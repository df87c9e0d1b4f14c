# A week of thesis defences: each has the student, a supervisor and an examiner.
# Try: why is Amara's defence then?   what does Dr Fox's week look like?   what if Prof. Adler were away on Tuesday?
name: Thesis defences

calendar:
  from: 2027-06-14
  to: 2027-06-18
  hours: [09:00-12:00, 13:30-16:30]
  step: 90m
  timezone: Europe/Amsterdam
  closed: Fri afternoon

groups:
  Staff: [Prof. Adler, Prof. Baptiste, Dr Chen, Dr Dhillon, Dr Eriksen, Dr Fox]

people:
  Prof. Adler: {unavailable: [Mon, Fri], prefers: morning}
  Prof. Baptiste: {unavailable: [Wed, Fri]}
  Dr Chen: {unavailable: [Tue afternoon, Thu afternoon]}
  Dr Dhillon: {unavailable: [Mon morning, Tue]}
  Dr Eriksen: {hours: Tue-Thu}
  Dr Fox: {hours: Mon-Wed}
  Amara: {unavailable: Mon-Tue}
  Jonas: {unavailable: Thu-Fri}

rooms:
  Senate Room: {seats: 30, unavailable: Wed morning}
  Library Annex: {seats: 12, cost: 3}   # only when the Senate Room is taken

meetings:
  Amara's defence: {attendees: [Amara, Prof. Adler, Dr Chen], duration: 1h}
  Bruno's defence: {attendees: [Bruno, Prof. Adler, Dr Fox], duration: 1h}
  Chiara's defence: {attendees: [Chiara, Prof. Adler, Dr Eriksen], duration: 1h}
  Daniel's defence: {attendees: [Daniel, Prof. Baptiste, Dr Dhillon], duration: 1h}
  Elif's defence: {attendees: [Elif, Prof. Baptiste, Dr Chen], duration: 1h}
  Farid's defence: {attendees: [Farid, Prof. Baptiste, Dr Fox], duration: 1h}
  Greta's defence: {attendees: [Greta, Dr Chen, Dr Dhillon], duration: 1h}
  Hiro's defence: {attendees: [Hiro, Dr Dhillon, Dr Eriksen], duration: 1h}
  Imogen's defence: {attendees: [Imogen, Dr Eriksen, Prof. Baptiste], duration: 1h}
  Jonas's defence: {attendees: [Jonas, Dr Fox, Dr Chen], duration: 1h}
  Kofi's defence: {attendees: [Kofi, Dr Fox, Dr Dhillon], duration: 1h}
  Leila's defence: {attendees: [Leila, Dr Eriksen, Prof. Adler], duration: 1h}

rules:
  - {max_per_day: 2, people: Staff}
  - {max_days: 2, people: Staff, cost: 6}        # as few trips to campus as can be
  - {max_wait: 2h, people: Staff, cost: 2}
