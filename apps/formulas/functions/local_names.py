"""The names that a Russian Excel gives the functions. Ukrainian programs keep the English ones."""

# Those not listed, such as EXP and SIN, are the same in Russian. A second name is a spelling that
# some releases use.
_PAIRS = """
DEGREES=ГРАДУСЫ RADIANS=РАДИАНЫ PI=ПИ POWER=СТЕПЕНЬ SQRT=КОРЕНЬ SQRTPI=КОРЕНЬПИ SIGN=ЗНАК
DELTA=ДЕЛЬТА GESTEP=ПОРОГ FISHER=ФИШЕР FISHERINV=ФИШЕРОБР SUM=СУММ PRODUCT=ПРОИЗВЕД SUMSQ=СУММКВ
SUMPRODUCT=СУММПРОИЗВ SUMXMY2=СУММКВРАЗН SUMX2MY2=СУММРАЗНКВ SUMX2PY2=СУММСУММКВ SERIESSUM=РЯД.СУММ

ROUND=ОКРУГЛ ROUNDUP=ОКРУГЛВВЕРХ ROUNDDOWN=ОКРУГЛВНИЗ MROUND=ОКРУГЛТ TRUNC=ОТБР INT=ЦЕЛОЕ MOD=ОСТАТ
CEILING=ОКРВВЕРХ CEILING.MATH=ОКРВВЕРХ.МАТ CEILING.PRECISE=ОКРВВЕРХ.ТОЧН ISO.CEILING=ISO.ОКРВВЕРХ
FLOOR=ОКРВНИЗ FLOOR.MATH=ОКРВНИЗ.МАТ FLOOR.PRECISE=ОКРВНИЗ.ТОЧН EVEN=ЧЁТН ODD=НЕЧЁТ QUOTIENT=ЧАСТНОЕ

FACT=ФАКТР FACTDOUBLE=ДВФАКТР COMBIN=ЧИСЛКОМБ COMBINA=ЧИСЛКОМБА PERMUT=ПЕРЕСТ PERMUTATIONA=ПЕРЕСТА
MULTINOMIAL=МУЛЬТИНОМ GCD=НОД LCM=НОК GAMMA=ГАММА GAMMALN=ГАММАНЛОГ GAMMALN.PRECISE=ГАММАНЛОГ.ТОЧН
ERF=ФОШ ERF.PRECISE=ФОШ.ТОЧН ERFC=ДФОШ ERFC.PRECISE=ДФОШ.ТОЧН
BESSELI=БЕССЕЛЬ.I BESSELJ=БЕССЕЛЬ.J BESSELK=БЕССЕЛЬ.K BESSELY=БЕССЕЛЬ.Y

TRUE=ИСТИНА FALSE=ЛОЖЬ AND=И OR=ИЛИ XOR=ИСКЛИЛИ NOT=НЕ IF=ЕСЛИ IFS=ЕСЛИМН IFS=УСЛОВИЯ
IFERROR=ЕСЛИОШИБКА IFNA=ЕСНД SWITCH=ПЕРЕКЛЮЧ CHOOSE=ВЫБОР NA=НД N=Ч TYPE=ТИП ERROR.TYPE=ТИП.ОШИБКИ
ISBLANK=ЕПУСТО ISNUMBER=ЕЧИСЛО ISTEXT=ЕТЕКСТ ISNONTEXT=ЕНЕТЕКСТ ISLOGICAL=ЕЛОГИЧ ISERROR=ЕОШИБКА
ISERR=ЕОШ ISNA=ЕНД ISEVEN=ЕЧЁТН ISODD=ЕНЕЧЁТ

COUNTIF=СЧЁТЕСЛИ COUNTIFS=СЧЁТЕСЛИМН SUMIF=СУММЕСЛИ SUMIFS=СУММЕСЛИМН AVERAGEIF=СРЗНАЧЕСЛИ
AVERAGEIFS=СРЗНАЧЕСЛИМН MAXIFS=МАКСЕСЛИ MINIFS=МИНЕСЛИ SUBTOTAL=ПРОМЕЖУТОЧНЫЕ.ИТОГИ

VLOOKUP=ВПР HLOOKUP=ГПР LOOKUP=ПРОСМОТР XLOOKUP=ПРОСМОТРX MATCH=ПОИСКПОЗ XMATCH=ПОИСКПОЗX
INDEX=ИНДЕКС ROWS=ЧСТРОК COLUMNS=ЧИСЛСТОЛБ TRANSPOSE=ТРАНСП SEQUENCE=ПОСЛЕД SEQUENCE=ПОСЛЕДОВ
VSTACK=ВСТОЛБИК HSTACK=ГСТОЛБИК SORT=СОРТ UNIQUE=УНИК FILTER=ФИЛЬТР TAKE=ВЗЯТЬ DROP=СБРОСИТЬ
TOCOL=ПОСТОЛБЦ TOROW=ПОСТРОК MMULT=МУМНОЖ MINVERSE=МОБР MDETERM=МОПРЕД MUNIT=МЕДИН
OFFSET=СМЕЩ

COUNT=СЧЁТ COUNTA=СЧЁТЗ COUNTBLANK=СЧИТАТЬПУСТОТЫ AVERAGE=СРЗНАЧ AVERAGEA=СРЗНАЧА MEDIAN=МЕДИАНА
MAX=МАКС MAXA=МАКСА MIN=МИН MINA=МИНА GEOMEAN=СРГЕОМ HARMEAN=СРГАРМ TRIMMEAN=УРЕЗСРЕДНЕЕ
MODE=МОДА MODE.SNGL=МОДА.ОДН MODE.MULT=МОДА.НСК DEVSQ=КВАДРОТКЛ AVEDEV=СРОТКЛ
VAR=ДИСП VAR.S=ДИСП.В VAR.P=ДИСП.Г VARP=ДИСПР VARA=ДИСПА VARPA=ДИСПРА
STDEV=СТАНДОТКЛОН STDEV.S=СТАНДОТКЛОН.В STDEV.P=СТАНДОТКЛОН.Г STDEVP=СТАНДОТКЛОНП
STDEVA=СТАНДОТКЛОНА STDEVPA=СТАНДОТКЛОНПА SKEW=СКОС SKEW.P=СКОС.Г KURT=ЭКСЦЕСС
STANDARDIZE=НОРМАЛИЗАЦИЯ

SMALL=НАИМЕНЬШИЙ LARGE=НАИБОЛЬШИЙ RANK=РАНГ RANK.EQ=РАНГ.РВ RANK.AVG=РАНГ.СР FREQUENCY=ЧАСТОТА
PERCENTILE=ПЕРСЕНТИЛЬ PERCENTILE=ПРОЦЕНТИЛЬ PERCENTILE.INC=ПРОЦЕНТИЛЬ.ВКЛ
PERCENTILE.EXC=ПРОЦЕНТИЛЬ.ИСКЛ QUARTILE=КВАРТИЛЬ QUARTILE.INC=КВАРТИЛЬ.ВКЛ
QUARTILE.EXC=КВАРТИЛЬ.ИСКЛ PERCENTRANK=ПРОЦЕНТРАНГ PERCENTRANK.INC=ПРОЦЕНТРАНГ.ВКЛ
PERCENTRANK.EXC=ПРОЦЕНТРАНГ.ИСКЛ PROB=ВЕРОЯТНОСТЬ

CORREL=КОРРЕЛ PEARSON=ПИРСОН RSQ=КВПИРСОН COVAR=КОВАР COVARIANCE.P=КОВАРИАЦИЯ.Г
COVARIANCE.S=КОВАРИАЦИЯ.В SLOPE=НАКЛОН INTERCEPT=ОТРЕЗОК STEYX=СТОШYX FORECAST=ПРЕДСКАЗ
FORECAST.LINEAR=ПРЕДСКАЗ.ЛИНЕЙН LINEST=ЛИНЕЙН LOGEST=ЛГРФПРИБЛ TREND=ТЕНДЕНЦИЯ GROWTH=РОСТ

PHI=ФИ GAUSS=ГАУСС NORM.DIST=НОРМ.РАСП NORMDIST=НОРМРАСП NORM.INV=НОРМ.ОБР NORMINV=НОРМОБР
NORM.S.DIST=НОРМ.СТ.РАСП NORMSDIST=НОРМСТРАСП NORM.S.INV=НОРМ.СТ.ОБР NORMSINV=НОРМСТОБР
LOGNORM.DIST=ЛОГНОРМ.РАСП LOGNORMDIST=ЛОГНОРМРАСП LOGNORM.INV=ЛОГНОРМ.ОБР LOGINV=ЛОГНОРМОБР
EXPON.DIST=ЭКСП.РАСП EXPONDIST=ЭКСПРАСП WEIBULL.DIST=ВЕЙБУЛЛ.РАСП WEIBULL=ВЕЙБУЛЛ
GAMMA.DIST=ГАММА.РАСП GAMMADIST=ГАММАРАСП GAMMA.INV=ГАММА.ОБР GAMMAINV=ГАММАОБР
BETA.DIST=БЕТА.РАСП BETADIST=БЕТАРАСП BETA.INV=БЕТА.ОБР BETAINV=БЕТАОБР
CHISQ.DIST=ХИ2.РАСП CHISQ.DIST.RT=ХИ2.РАСП.ПХ CHIDIST=ХИ2РАСП
CHISQ.INV=ХИ2.ОБР CHISQ.INV.RT=ХИ2.ОБР.ПХ CHIINV=ХИ2ОБР
T.DIST=СТЬЮДЕНТ.РАСП T.DIST.2T=СТЬЮДЕНТ.РАСП.2Х T.DIST.RT=СТЬЮДЕНТ.РАСП.ПХ TDIST=СТЬЮДРАСП
T.INV=СТЬЮДЕНТ.ОБР T.INV.2T=СТЬЮДЕНТ.ОБР.2Х TINV=СТЬЮДРАСПОБР
F.DIST=F.РАСП F.DIST.RT=F.РАСП.ПХ FDIST=FРАСП F.INV=F.ОБР F.INV.RT=F.ОБР.ПХ FINV=FРАСПОБР
BINOM.DIST=БИНОМ.РАСП BINOMDIST=БИНОМРАСП BINOM.DIST.RANGE=БИНОМ.РАСП.ДИАП BINOM.INV=БИНОМ.ОБР
CRITBINOM=КРИТБИНОМ NEGBINOM.DIST=ОТРБИНОМ.РАСП NEGBINOMDIST=ОТРБИНОМРАСП
POISSON.DIST=ПУАССОН.РАСП POISSON=ПУАССОН HYPGEOM.DIST=ГИПЕРГЕОМ.РАСП HYPGEOMDIST=ГИПЕРГЕОМЕТ

CONFIDENCE=ДОВЕРИТ CONFIDENCE.NORM=ДОВЕРИТ.НОРМ CONFIDENCE.T=ДОВЕРИТ.СТЬЮДЕНТ Z.TEST=Z.ТЕСТ
ZTEST=ZТЕСТ T.TEST=СТЬЮДЕНТ.ТЕСТ TTEST=ТТЕСТ F.TEST=F.ТЕСТ FTEST=ФТЕСТ CHISQ.TEST=ХИ2.ТЕСТ
CHITEST=ХИ2ТЕСТ

T=Т CONCAT=СЦЕП CONCATENATE=СЦЕПИТЬ TEXTJOIN=ОБЪЕДИНИТЬ LEN=ДЛСТР MID=ПСТР LEFT=ЛЕВСИМВ
RIGHT=ПРАВСИМВ UPPER=ПРОПИСН LOWER=СТРОЧН TRIM=СЖПРОБЕЛЫ EXACT=СОВПАД REPT=ПОВТОР FIND=НАЙТИ
SEARCH=ПОИСК REPLACE=ЗАМЕНИТЬ SUBSTITUTE=ПОДСТАВИТЬ UNICHAR=ЮНИСИМВ CHAR=СИМВОЛ CODE=КОДСИМВ

VALUE=ЗНАЧЕН NUMBERVALUE=ЧЗНАЧ FIXED=ФИКСИРОВАННЫЙ TEXT=ТЕКСТ BASE=ОСНОВАНИЕ DECIMAL=ДЕС
DEC2BIN=ДЕС.В.ДВ DEC2OCT=ДЕС.В.ВОСЬМ DEC2HEX=ДЕС.В.ШЕСТН BIN2DEC=ДВ.В.ДЕС OCT2DEC=ВОСЬМ.В.ДЕС
HEX2DEC=ШЕСТН.В.ДЕС BITAND=БИТ.И BITOR=БИТ.ИЛИ BITXOR=БИТ.ИСКЛИЛИ

DATE=ДАТА YEAR=ГОД MONTH=МЕСЯЦ DAY=ДЕНЬ DAYS=ДНИ TIME=ВРЕМЯ HOUR=ЧАС MINUTE=МИНУТЫ SECOND=СЕКУНДЫ

FV=БС PV=ПС PMT=ПЛТ NPER=КПЕР NPV=ЧПС IRR=ВСД RATE=СТАВКА EFFECT=ЭФФЕКТ NOMINAL=НОМИНАЛ SLN=АПЛ
SYD=АСЧ
"""
RUSSIAN = {local: english for english, local in (pair.split("=") for pair in _PAIRS.split())}

# Names such as СТОШYX mix the alphabets, and nobody can see which X is meant.
_LOOKALIKES = str.maketrans("ABCEHKMOPTXYЁ", "АВСЕНКМОРТХУЕ")
_BY_LOOK = {local.translate(_LOOKALIKES): english for local, english in RUSSIAN.items()}


def english_name(typed: str) -> str:
    name = typed.upper()
    if name.isascii():
        return name.removeprefix("_XLFN.").removeprefix("_XLWS.")
    return _BY_LOOK.get(name.translate(_LOOKALIKES), name)
