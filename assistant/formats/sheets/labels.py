"""What the headings that many sheets share are called, in the usual languages. Each is matched against `label`."""

import re

from assistant.names import fold

FIRST_NAME = re.compile(
    r"(first|given|fore) ?names?|first|vorname|prénom|nombre|nome|voornaam|förnamn|fornavn|etunimi|imię"
)
LAST_NAME = re.compile(
    r"(last|family|sur) ?name|last|nachname|familienname|nom de famille|apellidos?|cognome|sobrenome|apelido|"
    r"achternaam|efternamn|etternavn|sukunimi|nazwisko"
)
NAME = re.compile(
    r"(.*\b(your|full|ihr|dein|votre|ton|tu|su) )?(names?|nom|nombre|nome|naam|namn|navn|nimi|név|jméno|meno|имя|"
    r"姓名|名前|이름)( complet\w*)?|(\d+ )?(participant\w*|teilnehme\w+|partecipant\w+|deelnemers?)|person|people|"
    r"who|attendees?|respondents?|who are you|(.* and|.* und|.* et|.* y|.* e|.* i) (last name|surname|nachname|"
    r"prénom|nom|apellidos?|cognome|nazwisko)"
)
EMAIL = re.compile(r"(.*\b)?(e-?mail|mail|courriel|correo|e-?post)\b.*")
TOTAL = re.compile(
    r"(grand )?(totals?|totale|totaal|count|sum|summe|somme|suma|anzahl|gesamt|aantal|antal|nombre|recuento|"
    r"conteggio)\b.*"
)
NOTES = re.compile(
    r"(.* )?(comments?|notes?|remarks?|kommentare?|bemerkung(en)?|anmerkung(en)?|notiz(en)?|commentaires?|"
    r"remarques?|comentarios?|observaciones|notas?|commenti|opmerking(en)?)"
)
SERIAL = re.compile(r"#|n[or°º]?|num|id|s\.? ?no|lfd\.? nr|number|row|index")


def label(heading: str) -> str:
    """A heading without its case, closing marks and any remark in brackets."""
    return re.sub(r" ?[(\[].*|[:?.* ]+$", "", fold(heading)).rstrip(":?.* ")
