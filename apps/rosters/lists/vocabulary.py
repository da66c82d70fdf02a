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
