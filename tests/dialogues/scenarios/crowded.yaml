partial: true
slots: [morning, noon, afternoon]
people:
  Fox: {unavailable: afternoon}
  Amy: {prefers: morning}
  Bo: {prefers: noon}
  Cy: {prefers: afternoon}
  Di: {unavailable: [morning, noon]}
meetings:
  Amy's viva: {attendees: [Amy, Fox]}
  Bo's viva: {attendees: [Bo, Fox]}
  Cy's viva: {attendees: [Cy, Fox]}
  Di's viva: {attendees: [Di, Fox]}
