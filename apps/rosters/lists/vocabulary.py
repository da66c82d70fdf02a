"""The words by which a list's titles, signatures and remarks are told from its students."""

import re


def _any_of(stems: str) -> str:
    return rf"(?<![\w’-])(?:{'|'.join(stems.split())})(?![\w’])"


SIGNATURE = re.compile(
    _any_of(
        r"""декан(?:а|ат|ату)? заступни(?:к|ця) заст\. зам\. заместитель зав\. завідувач\w*
        заведующ\w+ куратор\w* старост[аи] директор\w* (?:про)?ректор\w* методист\w* секретар\w*
        викладач\w* преподавател\w+ керівник\w* руководител\w+ начальник\w* диспетчер інспектор
        доцент професс?ор екзаменатор виконавець исполнитель склав склала підпис\w* подпис\w+
        [ву]сього разом всего итого кількість количество затверджую утверждаю погоджено
        примітк[аи] примечани[ея] дата сформовано м\.п\. в\.о\. з\sних із\sних из\sних
        dean(?=:|\sof|\s_)
        total signature signed date curator teacher instructor lecturer head\sof approved"""
    ),
    re.IGNORECASE,
)
TITLE = re.compile(
    _any_of(
        r"""спис(?:ок|ки|ку) відомість ведомость журнал (?:під|под)?групп?[аиыіу] гр\. курсу?
        студент(?:и|ів|ы|ов) здобувач(?:і|ів) факультет[уа]? кафедр[аиы] [іи]нститут[уа]?
        ун[іи]верситет[уа]? академ[іи]я коледж міністерство министерство національний державний
        спеціальн\w+ специальн\w+ семестр\w* навчальн\w+ навчання учебн\w+ обучения освіт\w+
        дисциплін\w+ дисциплин\w+ наказ\w* приказ\w* додаток сторінка стор\. страница україни
        н\.\s?р\.? форма бакалавр\w* магістр\w* надійн(?:ість|ості) надежност[ьи] контингент
        бюджет\w* контракт\w* list roster group students participants faculty department
        university institute ministry course semester year reliability"""
    ),
    re.IGNORECASE,
)
REMARK = re.compile(
    _any_of(
        r"""бюджет\w* держбюджет контракт\w* платн\w+ староста профорг денна заочна очна так ні
        відрахован\w+ отчислен\w* поновлен\w+ переведен\w* академ\w* студент(?:ка)? навчається
        чол\. жін\. немає нет budget contract student active yes no"""
    ),
    re.IGNORECASE,
)
EXPELLED = re.compile(
    _any_of(
        r"""відрахован(?:о|ий|а|і)? відр(?:ах)?\.? отчислен(?:а|о|ы|ные|ный|ная)? отч(?:исл)?\.
        виключен(?:о|ий|а|і) исключен[аоы]? вибу(?:в|ла|ли) выбыла? не\sнавчається
        expelled dismissed withdrawn dropped unenrolled suspended призупинено"""
    ),
    re.IGNORECASE,
)
REINSTATED = re.compile(r"поновл|відновл|восстановл|reinstated|\b(?:не|not) (?:відр|отч|exp)", re.I)
AWAY = re.compile(
    _any_of(
        r"""(?:академ\w*\.?\s?|акад\.\s?)(?:відп|отп)\w* академка академ відрахуванн\w+
        отчислени\w+ переведен\w* переві(?:вся|лася) перевелася завершено\sнавчання
        призупин\w+ academic\sleave on\sleave transferred inactive"""
    ),
    re.IGNORECASE,
)
STAFF = re.compile(
    r"викладач|вчитель|учитель|асистент|ассистент|преподаватель|менеджер|teacher|manager"
    r"|instructor|assistant",
    re.IGNORECASE,
)
FUNDING = re.compile(r"(?:[кб]|б/[кп]|к/б|дз|д/з|контр|бюдж|ст)\.?", re.IGNORECASE)
SUMMARY = re.compile(
    r"(?:max(?:imum)? )?points(?: possible)?|(?:макс\w*\.? )?(?:бали|баллы)|кількість балів"
    r"|(?:class|overall) average|(?:середн(?:ій|я)|средн(?:ий|яя)) (?:бал|оцінк|оценк).*"
    r"|загальне середнє|(?:open|відкрити|открыть) (?:google )?(?:classroom|класс?)|due date"
    r"|(?:відраховано|отчислено):? \d+",
    re.IGNORECASE,
)
"""The rows that a gradebook has above and below its students."""
GIVEN_NAMES = frozenset(
    """
    аліна алла альона анастасія анатолій ангеліна андрій анна антон артем артур богдан богдана
    борис вадим валентин валентина валерій валерія василь вероніка віктор вікторія віра віталій
    владислав владислава володимир в’ячеслав галина ганна гліб григорій давид данило даниїл дарина
    дар’я денис діана дмитро євген євгеній євгенія єва єгор єлизавета захар іван іванна ігор ілля
    інна ірина карина катерина кирило костянтин ксенія лариса леонід леся лілія любов людмила
    максим маргарита марина марія марко мар’яна матвій микита микола мирослав михайло надія назар
    наталія наталя оксана олег олександр олександра олексій олена ольга остап павло петро поліна
    роман ростислав руслан світлана святослав сергій соломія софія станіслав степан тарас тетяна
    тимофій уляна федір христина юлія юрій яна ярослав ярослава
    аделіна альбіна амалія анжела анжеліка антоніна аріна арсен арсеній варвара василина
    віолетта влада всеволод геннадій георгій дана даніїл данііл даніл данііла даря дем’ян едуард
    евеліна еліна ельвіра емілія жанна злата зоряна ілона інга йосип каміла кароліна кіра крістіна
    лев ліана лідія ліна лук’ян майя марта меланія мирослава мілана мілена нікіта ніна олеся орест
    раїса регіна рената родіон сабіна семен сніжана таїсія тамара тимур устим юліана юліан яків ян
    яніна ярема ярина
    александр александра алексей анастасия андрей виктор виктория владимир дарья дмитрий евгений
    екатерина елена иван игорь илья ирина мария михаил наталья никита николай павел петр светлана
    сергей софия татьяна юлия юрий
    alina anastasiia andrii anna anton artem bohdan daria daryna danylo denys dmytro hanna ihor
    illia iryna ivan kateryna maksym maria mariia maryna mykhailo mykola mykyta nataliia nazar
    oksana oleh oleksandr oleksandra oleksii olena olga olha pavlo petro roman serhii sofiia
    svitlana taras tetiana vadym vasyl viktor viktoriia vitalii vladyslav volodymyr yana yaroslav
    yevhen yuliia yurii
    ahmed alex alice david emma james jane john mary michael mohammed paul peter robert sarah
    """.split()  # noqa: SIM905
)
ALSO_SURNAMES = frozenset(
    """
    антон богдан борис василь гліб давид дем’ян денис захар іван лев лук’ян максим марко мирослав
    назар остап павло роман семен степан тарас ян ярема ярослав
    ahmed alex david james john michael mohammed paul peter robert roman
    """.split()  # noqa: SIM905
)
"""Given names that prove little when they stand in the column of surnames."""
