"""Write grammar/likeness.tsv from the sayings here: `python -m tests.language.sayings.learn`. It needs scikit-learn.

With `--check`, it learns from nine sayings in ten, and prints how it does on the rest.
"""

import sys
from dataclasses import replace
from pathlib import Path

from assistant import load
from assistant.language import Context
from assistant.language.letters import Letter
from assistant.language.likeness import topics
from assistant.language.likeness.features import features
from assistant.language.scene import Scene
from assistant.language.segments.acts import clauses
from assistant.language.segments.cutting import Segment
from assistant.language.tagging.names import index_of
from assistant.language.tagging.tagger import Tagger
from assistant.language.tagging.typos import mended
from assistant.language.tagging.words import split, tidy
from assistant.resources import bundled

HERE = Path(__file__).parent
NAMES = {
    "person": "Zoltan",
    "colleague": "Wanjiru",
    "candidate": "Thandiwe",
    "group": "Quillers",
    "meeting": "Xenon",
    "other": "Yttrium",
    "meetings": "zircons",
    "room": "Kestrel",
}
RAREST = 3  # sayings that a feature must be in
FAINTEST = 0.1  # a weight below this is left out
FREEDOM = 1.0  # the inverse of how hard the weights are pulled to nought


def sayings():
    """Each topic and saying. A saying begins with ">" if it was pasted, and with "..." if it was one of several."""
    for topic in topics():
        lines = (HERE / f"{topic.name}.txt").read_text("utf-8").splitlines()
        yield from ((topic.name, line) for line in lines)


def features_of(lines):
    scenario = load(HERE / "names.yaml").problem
    names = index_of(scenario)
    for line in lines:
        said = line.removeprefix("> ")
        text = tidy(said.removeprefix("... ").format_map(NAMES))
        words = list(mended(split(text, names.words), names.words, names.personal))
        tokens = [
            each for each in next(Tagger(names, (), True).taggings(words, text)) if each.tag not in ("STOP", "QUERY")
        ]
        scene = Scene(scenario, names, Context(), Letter(text, text, is_pasted=said != line))
        found = clauses([Segment("STOP", tokens, text.endswith("?"))], scene.letter, opening=True) if tokens else []
        yield features(replace(found[0], among_others=said.startswith("... ")), scene) if found else {""}


def learned(rows, labels):
    """Each feature's weight for each topic, by logistic regression."""
    from sklearn.feature_extraction.text import CountVectorizer
    from sklearn.linear_model import LogisticRegression

    counter = CountVectorizer(analyzer=sorted, min_df=RAREST)
    model = LogisticRegression(C=FREEDOM, fit_intercept=False, tol=3e-5, max_iter=600).fit(
        counter.fit_transform(rows), labels
    )
    return {
        feature: {n: round(100 * weight) for n, weight in enumerate(column) if abs(weight) >= FAINTEST}
        for feature, column in zip(counter.get_feature_names_out(), model.coef_.T.tolist(), strict=True)
    }


def main():
    names, lines = zip(*sayings(), strict=True)
    order = [topic.name for topic in topics()]
    rows, labels = list(features_of(lines)), [order.index(name) for name in names]
    if "--check" not in sys.argv:
        weights = learned(rows, labels)
        table = [f"{key}\t{' '.join(f'{n}:{w}' for n, w in row.items())}" for key, row in weights.items() if row]
        heading = (
            f"# Written by tests/language/sayings/learn.py. A feature, then topic:hundredths, for {' '.join(order)}"
        )
        (bundled("grammar") / "likeness.tsv").write_text("\n".join([heading, *table, ""]), "utf-8")
        return
    weights = learned(*zip(*(each for n, each in enumerate(zip(rows, labels, strict=True)) if n % 10), strict=True))
    guesses = [
        max(range(len(order)), key=lambda n: sum(weights.get(feature, {}).get(n, 0) for feature in row))
        for row in rows[::10]
    ]
    right = sum(guess == label for guess, label in zip(guesses, labels[::10], strict=True))
    print(f"{right} of {len(guesses)} sayings that were held back get their own topic")


if __name__ == "__main__":
    main()
