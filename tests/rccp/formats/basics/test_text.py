import locale

import pytest

from rccp.formats.basics.text import decode


@pytest.fixture
def speaking(monkeypatch):
    def choose(name, code_page="UTF-8"):
        monkeypatch.setattr(locale, "getencoding", lambda: code_page)
        for variable in ("LC_ALL", "LC_CTYPE", "LANG"):
            monkeypatch.setenv(variable, name)

    return choose


LOCAL = [
    ("ja_JP", "cp932", "cp932", "駅"),
    ("ko_KR", "cp949", "cp949", "서울"),
    ("zh_CN", "cp936", "gbk", "银行"),
    ("zh_TW", "cp950", "big5", "銀行"),
    ("ru_RU", "cp1251", "cp1251", "Дом"),
]


@pytest.mark.parametrize("on_windows", [False, True])
@pytest.mark.parametrize(("name", "code_page", "encoding", "word"), LOCAL)
def test_the_locale_decides_what_a_few_characters_are(speaking, name, code_page, encoding, word, on_windows):
    speaking("", code_page) if on_windows else speaking(f"{name}.UTF-8")
    text = f"name,x,y\n{word},1,2\n"
    assert decode(text.encode(encoding), "a.csv") == text


@pytest.mark.parametrize("name", [name for name, *_ in LOCAL])
@pytest.mark.parametrize(
    ("encoding", "words"), [("cp1252", "Müller, Café"), ("utf-8", "駅"), ("cp932", "さくら銀行 京都支店")]
)
def test_the_locale_does_not_overrule_clear_evidence(speaking, name, encoding, words):
    speaking(name)
    assert decode(words.encode(encoding), "a.csv") == words
