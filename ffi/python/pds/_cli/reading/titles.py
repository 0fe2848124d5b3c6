"""What a column holds, going by its English or Russian title."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from ..messages import listed, quoted
from ..times.values import UNITS, unit_named


def _any_of(words: str) -> Callable[[str], object]:
    """A test for any of these words; a * stands for any ending and a _ for a space or none."""
    choices = "|".join(words.split()).replace("*", r"\w*").replace("_", " ?")
    return re.compile(rf"\b(?:{choices})\b").search


_DURATION = _any_of("duration* dur длительн* длит продолжительн* продолж")
_WORK_TIME = _any_of(
    "proc*_time* run*_time* cycle_time* operation_time* machining_time* production_time* "
    "execution_time* work*_time* job_time* task_time* print*_time* elapsed трудоемк* трудозатрат* "
    "норма_времени тшт т_шт время_выполнения время_обработки время_работы время_изготовления "
    "время_операции время_цикла машинное_время штучное_время"
)
_TIME = _any_of("time times время времени")
_MAYBE_TIME = _any_of("effort estimate* ^p$ ^p_j$ ^pt$ ^t$")
_DUE = _any_of("due* deadline* delivery need*_by срок* дедлайн* дата_сдачи дата_отгрузки")
_SETUP = _any_of("set_up* changeover* наладк* переналадк* тпз")
_RELEASE = _any_of("release* arrival* ready поступлен*")
_OTHER_TIME = _any_of(
    "start* end* finish* completion completed date* stamp timestamp zone wait* lead slack "
    "tardiness created updated rate cost price начал* окончан* конец конца завершен* дата даты "
    "ожидан* создан* цена стоимость ставка"
)
_INTERRUPTION = _any_of(
    "breaks? breakdown* lunch* meal_time meal_min* pause* rest_time idle down_time stoppage* "
    "delay* overtime перерыв* обед* пауз* отдых* просто[йяи] задержк* сверхурочн*"
)
_WITH_OR_WITHOUT = re.compile(r" (?:with|without|incl\w*|excl\w*|less|minus|net of|no|без|с|за) ")
_QUANTITY = _any_of(
    "qty* quantit* count pcs pieces units amount copies lot_size batch_size "
    "количеств* кол колво шт штук тираж"
)
_PRIORITY = _any_of("prio* urgen* rush importance ^weight$ приоритет* срочн* важност*")

_START = _any_of("start* begin* began ^from$ начал* старт* ^с$")
_END = _any_of(
    "end ends ended finish* stop* complet* ^to$ until окончан* конец завершен* ^до$ ^по$"
)
_DATE = _any_of("date day дата")
_STATUS = _any_of("status state stage progress статус* состояние")
_IF_DONE = _any_of(
    "^(?:is_|percent_)?(?:done|completed?|finished|closed)$ ^(?:выполнен|готов|сделан|завершен)о?$"
)
_UNIT = _any_of("^(?:time_|duration_)?units?(?:_of_*)?$ ^uo_m$ ^ед(?:иниц*)?(?:_изм*)?$")

_NAME = _any_of("name* title label наименован* назван* имя")
_SUBJECT = _any_of(
    "jobs? tasks? parts? orders? items? products? activity operations? wo sku test* lot batch "
    "работ[аы] задач[аи] задани[ея] детал[ьи] издели[ея] операци[яи] заказа? продук* товара? "
    "номенклатура позиция партия"
)
_NUMBER = _any_of("id no nr num number code ref key номер код шифр артикул обозначение")
_DESCRIPTION = _any_of("description summary описание")
_NO_JOB_NAME = _any_of(
    "machine* resource* worker* operator* customer* client* user* type status group category "
    "станк?[аок]* оборудован* исполнител* клиент* заказчик* тип вид статус групп*"
)


def plain(title: str) -> str:
    """The title in small letters, with single spaces."""
    return " ".join(title.casefold().split())


@lru_cache(4096)  # The search for a header asks of each cell many times.
def _words(title: str) -> tuple[str, ...]:
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title).casefold().replace("ё", "е")
    text = re.sub(r"['’]s\b|(?:(?<=hour)|(?<=minute)|(?<=day)|(?<=min))\(s\)", "", text)
    text = re.sub(r"\b(?:hh?|чч?):(?:mm|мм):(?:ss|сс)\b", "h min s", text)
    text = re.sub(r"\b(?:hh?|чч?):(?:mm|мм)\b", "h min", text)
    text = re.sub(r"\b(?:mm?|мм?):(?:ss|сс)\b", "min s", text)
    text = re.sub(r"\b(?:н|чел|маш)\.?/ч", "ч", text)
    return tuple(re.findall(r"[^\W_]+", text.replace("/", " per ").replace("№", " номер ")))


def units(title: str) -> list[str]:
    """The units of time that a title names: one, or two as in `h:mm`. A rate has none."""
    words = _words(title)
    text = " ".join(words)
    about_time = _DURATION(text) or _WORK_TIME(text) or _TIME(text)
    found = []
    for before, word, after in zip(["", *words], words, [*words[1:], "per"], strict=False):
        # A single letter may be a preposition, or metres.
        doubtful = len(word) == 1 and after != "per" and not unit_named(after)
        metres = word in "mм" and not about_time
        if (unit := unit_named(word)) and not doubtful and not metres:
            if before == "per" and not about_time:
                return []
            found.append(unit)
    return list(dict.fromkeys(found))  # `Hours (h)` names one.


def is_interruption(title: str) -> bool:
    """Whether the column is like `Break (min)`, and unlike `Hours without breaks`."""
    subject, *_ = _WITH_OR_WITHOUT.split(" ".join(_words(title)))
    return bool(_INTERRUPTION(subject))


def duration_rank(title: str) -> int | None:
    """How surely the column holds durations, from 0 for the surest."""
    words = _words(title)
    text, rest = " ".join(words), [word for word in words if not unit_named(word)]
    if is_interruption(title) or any(test(text) for test in (_OTHER_TIME, _DUE, _SETUP, _RELEASE)):
        return None
    tests = (
        plain(title) == "duration",
        len(rest) == 1 and _DURATION(rest[0]),
        _DURATION(text) or _WORK_TIME(text),
        _TIME(text),
        _MAYBE_TIME(text) or (text not in ("day", "день", "d", "s") and units(title)),
    )
    return next((rank for rank, passed in enumerate(tests) if passed), None)


def name_rank(title: str) -> int | None:
    """How surely the column holds the jobs' names, from 0 for the surest."""
    words = _words(title)
    text = " ".join(words)
    if _NO_JOB_NAME(text) or duration_rank(title) is not None or left_aside(title):
        return None
    tests = (
        plain(title) == "name",
        _NAME(text) and (len(words) == 1 or _SUBJECT(text)),
        len(words) == 1 and _SUBJECT(text),
        _SUBJECT(text) and (_NUMBER(text) or _DESCRIPTION(text)),
        _NAME(text) or _DESCRIPTION(text),
        len(words) == 1 and _NUMBER(text),
    )
    return next((rank for rank, passed in enumerate(tests) if passed), None)


def left_aside(title: str) -> str | None:
    """What to say of an unused column that someone may expect to shape the plan."""
    text = " ".join(_words(title))
    if _DUE(text):
        return "all jobs have the one due date of --due"
    if _PRIORITY(text):
        return "all jobs count the same"
    if _SETUP(text):
        return "add setup times to the durations"
    if _RELEASE(text):
        return "every job may start at once"
    if _QUANTITY(text) and duration_rank(title) is None:
        return f"each row is one job, unless you give --quantity {quoted(title)}"
    return None


def asks_if_done(title: str) -> bool:
    return bool(_IF_DONE(" ".join(_words(title))))


def is_status(title: str) -> bool:
    return bool(_STATUS(" ".join(_words(title)))) or asks_if_done(title)


def heads_units(title: str) -> bool:
    """Whether the column may hold each row's unit of measure."""
    return bool(_UNIT(" ".join(_words(title))))


def is_unit(text: str) -> bool:
    """Whether the text is nothing but a unit of time, such as `[min]` or `h:mm`."""
    words = [word for word in _words(text) if word not in ("in", "в")]
    return bool(words) and all(map(unit_named, words))


def in_other_units(titles: Sequence[str], place: int) -> dict[int, str]:
    """The columns whose titles differ from this one only in the unit, the largest unit first."""

    def subject(title: str) -> list[str]:
        return [word for word in _words(title) if not unit_named(word)]

    found = {}
    for other, title in enumerate(titles):
        unit = units(title)
        if len(unit) == 1 and subject(title) == subject(titles[place]):
            found[other] = unit[0]
    # A column called `Day` is a date more often than a length.
    found = {at: unit for at, unit in found.items() if duration_rank(titles[at]) is not None}
    if place not in found or len({*found.values()}) < len(found):
        return {}
    return dict(sorted(found.items(), key=lambda item: -UNITS[item[1]]))


def start_and_end(titles: Sequence[str], wanted: str | None) -> tuple[list[int], list[int]] | None:
    """The columns that `START..END` names, or that stand in for a missing column of durations."""
    if wanted is not None:
        first, _, last = wanted.partition("..")
        start, end = places(titles, first), places(titles, last)
        return (start, end) if last and len(start) == len(end) == 1 else None
    if best(titles, duration_rank):
        return None
    texts = [" ".join(_words(title)) for title in titles]

    def moment(test: Callable[[str], object]) -> list[int]:
        found = [at for at, text in enumerate(texts) if test(text) and not left_aside(titles[at])]
        found = [at for at in found if not is_interruption(titles[at])]
        found = [at for at in found if not asks_if_done(titles[at])] or found
        dates = [at for at in found if _DATE(texts[at])]
        if len(found) == 2 and len(dates) == 1:
            return dates + [at for at in found if at not in dates]
        return found if len(found) == 1 else []

    start, end = moment(_START), moment(_END)
    return (start, end) if start and end and start != end else None


def duration_columns(titles: Sequence[str], wanted: str | None) -> list[int]:
    """The columns that may hold the durations, or else that of a start."""
    if ends := start_and_end(titles, wanted):
        return ends[0][-1:]
    return best(titles, duration_rank) if wanted is None else places(titles, wanted)


def places(titles: Sequence[str], wanted: str) -> list[int]:
    """The columns with this title, or failing that, with this title and a unit."""
    exact = [place for place, title in enumerate(titles) if plain(title) == plain(wanted)]
    words = _words(wanted)
    return exact or [
        place
        for place, title in enumerate(titles)
        if words and units(title) and _words(title)[: len(words)] == words
        if (rest := _words(title)[len(words) :]) and all(map(unit_named, rest))
    ]


def column(titles: Sequence[str], wanted: str, option: str) -> int:
    """The one column that an option names."""
    found = places(titles, wanted)
    if len(found) > 1:
        raise ValueError(f"more than one column is called {quoted(wanted)}")
    if not found:
        raise ValueError(f"{option}: no column is called {quoted(wanted)}; {inventory(titles)}")
    return found[0]


def inventory(titles: Sequence[str]) -> str:
    return f"the columns are {listed(titles)}"


def best(titles: Sequence[str], rank: Callable[[str], int | None]) -> list[int]:
    """The columns that share the best rank."""
    ranks = list(map(rank, titles))
    top = min((each for each in ranks if each is not None), default=-1)
    return [place for place, each in enumerate(ranks) if each == top]
