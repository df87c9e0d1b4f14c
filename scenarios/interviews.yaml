# Interview loops: four candidates each come in once, and whythen chooses who interviews them.
# Try: who interviews Quinn?   why is Quinn's coding interview then?   Uma is ill on Wednesday
name: Backend interviews
me: Helen

calendar:
  from: 2027-02-08
  to: 2027-02-10
  hours: [09:30-12:30, 13:30-16:30]
  timezone: America/Toronto

groups:
  Coders: [Sam, Tara, Uma]
  Architects: [Victor, Wei, Uma]
  Interviewers: [Sam, Tara, Uma, Victor, Wei]
  Candidates: [Quinn, Rosa, Idris, Mina]

people:
  Helen: {unavailable: Wed afternoon}
  Sam: {unavailable: Mon}
  Tara: {prefers: morning}
  Uma: {unavailable: Tue afternoon}
  Victor: {unavailable: Wed}
  Wei: {avoids: Mon morning}
  Quinn: {hours: Tue}
  Rosa: {hours: afternoon}
  Idris: {hours: [Mon, Wed]}
  Mina: {hours: Wed}

meetings:
  Quinn's coding interview: {attendees: Quinn, choose: {count: 2, from: Coders}, duration: 1h}
  Quinn's design interview: {attendees: Quinn, choose: {from: Architects}, duration: 1h}
  Quinn's wrap-up: {attendees: [Quinn, Helen]}
  Rosa's coding interview: {attendees: Rosa, choose: {count: 2, from: Coders}, duration: 1h}
  Rosa's design interview: {attendees: Rosa, choose: {from: Architects}, duration: 1h}
  Rosa's wrap-up: {attendees: [Rosa, Helen]}
  Idris's coding interview: {attendees: Idris, choose: {count: 2, from: Coders}, duration: 1h}
  Idris's design interview: {attendees: Idris, choose: {from: Architects}, duration: 1h}
  Idris's wrap-up: {attendees: [Idris, Helen]}
  Mina's coding interview: {attendees: Mina, choose: {count: 2, from: Coders}, duration: 1h}
  Mina's design interview: {attendees: Mina, choose: {from: Architects}, duration: 1h}
  Mina's wrap-up: {attendees: [Mina, Helen]}

rules:
  - {in_order: [Quinn's coding interview, Quinn's design interview, Quinn's wrap-up], max_gap: 1h}
  - {in_order: [Rosa's coding interview, Rosa's design interview, Rosa's wrap-up], max_gap: 1h}
  - {in_order: [Idris's coding interview, Idris's design interview, Idris's wrap-up], max_gap: 1h}
  - {in_order: [Mina's coding interview, Mina's design interview, Mina's wrap-up], max_gap: 1h}
  - {max_wait: 30m, people: Candidates, cost: 2}
  - {max_per_day: 2, people: Interviewers}
  - {break: 30m, people: Interviewers, cost: 5}   # to write up notes
