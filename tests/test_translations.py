from string import Formatter

from scripts import translations


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def placeholders(text):
    return {name for form in forms(text) for _words, name, _spec, _conversion in Formatter().parse(form) if name}


def test_spanish_has_every_string_once_and_no_other():
    translated = [message.id for message in translations.translations("es") if all(forms(message.string))]
    assert sorted(map(str, translated)) == sorted(map(str, translations.source_strings()))


def test_a_translation_keeps_its_placeholders():
    messages = translations.translations("es")
    assert [message.id for message in messages if placeholders(message.string) != placeholders(message.id)] == []
