"""What the columns of a sheet of meetings are usually called."""

import re

from assistant.formats.drafts.hints import ColumnRole
from assistant.formats.drafts.lengths import has_unit
from assistant.formats.sheets.labels import EMAIL, FIRST_NAME, LAST_NAME, NOTES, SERIAL, label
from assistant.names import fold

_SUBJECTS = (
    r"student|candidate|applicant|interviewee|examinee|pupil|child|family|employee|mentee|client|patient|presenter|"
    r"speaker|defendant|phd|kandidat(in)?|studierender?|student(in)?|prüfling|doktorand(in)?|schüler(in)?|"
    r"bewerber(in)?|étudiante?|candidate?|élève|doctorante?|estudiante|alumn[oa]|candidat[oa]|studente|kandidaat|"
    r"leerling|aluno"
)
_EVENTS = r"meeting|event|session|defen[cs]e|viva|interview|exam|talk|presentation|appointment|conference|review"
_PEOPLE = (
    r"attend\w*|participa\w+|people|persons?|who|with|members?|invite\w*|required|guests?|staff|team|panel\w*|"
    r"committee|jury|board|chair\w*|(co-?)?(examiner|supervisor|advis[oe]r|promot[oe]r|reader|marker|assessor|"
    r"reviewer|referee|opponent|interviewer|teacher|tutor|lecturer|professor|mentor|manager|host|organi[sz]er|lead|"
    r"owner|moderator|facilitator|parent|guardian|recruiter|observer|student|candidate|speaker|presenter)s?|"
    r"external|internal|hr|"
    r"bar raiser|shadow|secretary|teilnehme\w+|personen|\w*(prüfer|gutachter|betreuer|beisitz|lehrer|lehrkraft|"
    r"vorsitz|protokoll)\w*|kommission|président\w*|rapporteur\w*|examinat\w+|encadrant\w*|direct(eur|rice|or|"
    r"ora)s?|tuteurs?|membres?|asistentes|tribunal|vocal(es)?|presidente|secretari[oa]|(cor|contro)?relator[ei]|"
    r"commissione|partecipanti|deelnemers|begeleiders?|(co)?orientador\w*|banca"
)
_FACTS = (
    r"id|no|nr|number|code|phone|tel|mobile|department|dept|faculty|school|programme|program|degree|course|class|"
    r"year|grade|mark|score|field|discipline|area|track|level|type|category|position|role|job|affiliation|"
    r"institution|university|company|organi[sz]ation|language|link|url|status|confirmed|priority|deadline|submitted|"
    r"submission|birth|matrikel\w*|studiengang|fach|klasse|size|capacity|count|total"
)
# The first that fits is taken, so "Supervisor's email" is an address and "Student ID" is no person.
_BY_HEADING = {
    ColumnRole.EMAIL: EMAIL.pattern,
    ColumnRole.ZONE: r"time ?zone|tz|zeitzone",
    ColumnRole.NOT_WITHIN: r".*\b(unavailab\w+|not available|not on|cannot|can't|away|absences?)\b.*",
    ColumnRole.NOTES: rf"{NOTES.pattern}|description|agenda|details|abstract|constraints?|requests?|"
    r".*preferences?|prefer.*",
    ColumnRole.LENGTH: r".*\b(duration|length|how long|minutes|mins?|hours|hrs|dauer|länge|minuten|durée|duración|"
    r"duração|durata|duur|time (needed|required))\b.*",
    ColumnRole.ROOM: r"(.* )?(rooms?|venue|location|where|place|raum|ort|saal|salle|lieu|sala|aula|lugar|zaal|lokaal)"
    r"( no| number| name)?",
    ColumnRole.IGNORE: rf"{SERIAL.pattern}|(.* )?({_FACTS})( date)?|(number|no|date) of (birth|submission|{_PEOPLE})",
    ColumnRole.END: r"(.* )?(ends?|finish|until|to|ende|bis|fin|fine|einde)( time| date| at)?",
    ColumnRole.DATE: r"(.* )?(date|day|weekday|datum|tag|jour|fecha|día|data|giorno|dag)( of .*)?",
    ColumnRole.START: r"(.* )?(starts?|begins?|time|slot|timeslot|when|from|at|uhrzeit|zeit|beginn|von|heure|horaire|"
    r"début|hora|inicio|ora|orario|tijd)( at)?|date ?(/|&|and) ?time|datetime",
    ColumnRole.WITHIN: r"within|window|(.* )?availab\w+( .*)?|possible (days|dates|times)",
    ColumnRole.AFTER: r"after|depends on|follows",
    ColumnRole.REPEAT: r"repeats?|frequency|recurrence|recurring|cadence|how often",
    ColumnRole.OPTIONAL: r"(.* )?(optional|nice to have|cc)( .*)?",
    ColumnRole.CHOOSE: r"(.* )?((one|any|two|\d) of|choose|pool|possible \w+s)( .*)?",
    ColumnRole.SURNAME: rf"(({_SUBJECTS})('s)? )?({LAST_NAME.pattern})",
    ColumnRole.SUBJECT: rf"(.* )?({_SUBJECTS})('s)?( (full |first )?name)?|name of (the )?({_SUBJECTS})|full name|"
    rf"{FIRST_NAME.pattern}",
    ColumnRole.NAME: rf"(({_EVENTS}) )?(name|nom)|({_EVENTS})s?|(.* )?(title|topic|subject)( .*)?|what|item|activity|"
    r"thesis|project|dissertation|titel|thema|termin|besprechung|titre|sujet|réunion|título|tema|reunión|titolo|"
    r"onderwerp",
    ColumnRole.PEOPLE: rf"(.*[ /-])?({_PEOPLE})(\(s\))?([ /*:_-].*|\d+)?",
}
_LONGEST = 60


def role_of(heading: str) -> ColumnRole | None:
    text = label(heading).replace("_", " ")
    if len(text) > _LONGEST or has_unit(heading):
        return None
    if re.search(r"[(\[](in )?(min|minutes|mins|h|hours|hrs)\.?[)\]]", fold(heading)) and text not in ("start", "end"):
        return ColumnRole.LENGTH
    role = next((role for role, pattern in _BY_HEADING.items() if re.fullmatch(pattern, text)), None)
    return ColumnRole.OPTIONAL if role is ColumnRole.PEOPLE and "(optional)" in fold(heading) else role
